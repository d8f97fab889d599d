#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "tka/number.hpp"

namespace tka {

/// A view of one value for each vertex, from a vector, array or span of any type that converts to
/// `Value`. Like a span, it does not own what it shows.
template <class Value>
class Column {
 public:
  Column() = default;

  template <class Range>
  requires requires(const Range& range) { static_cast<Value>(*std::data(range)); }
  Column(const Range& range) : data_(std::data(range)), size_(std::size(range)) {
    using Element = std::remove_cvref_t<decltype(*std::data(range))>;
    read_by<read_element<Element>>();
  }

  Column(const std::vector<bool>& bits) : data_(&bits), size_(bits.size()) { read_by<read_bit>(); }

  std::size_t size() const { return size_; }
  Value operator[](std::size_t index) const { return read_(data_, index); }
  /// Writes the values at some indices to `out`. It is quicker than reading them one by one.
  void gather(std::span<const std::int32_t> indices, Value* out) const {
    if (!indices.empty()) gather_(data_, indices, out);
  }

 private:
  template <class Element>
  static Value read_element(const void* data, std::size_t index) {
    return static_cast<Value>(static_cast<const Element*>(data)[index]);
  }
  static Value read_bit(const void* data, std::size_t index) {
    return static_cast<Value>((*static_cast<const std::vector<bool>*>(data))[index]);
  }

  template <Value (*read)(const void*, std::size_t)>
  void read_by() {
    read_ = read;
    gather_ = [](const void* data, std::span<const std::int32_t> indices, Value* out) {
      for (const std::int32_t index : indices) *out++ = read(data, static_cast<std::size_t>(index));
    };
  }

  const void* data_ = nullptr;
  std::size_t size_ = 0;
  Value (*read_)(const void*, std::size_t) = nullptr;
  void (*gather_)(const void*, std::span<const std::int32_t>, Value*) = nullptr;
};

/// Weights or profits: integers, doubles or Numbers.
using Numbers = Column<Number>;
/// A label: true or non-zero for its members.
using Flags = Column<bool>;
/// Words, such as the group of each vertex: strings or string views.
using Texts = Column<std::string_view>;

}  // namespace tka
