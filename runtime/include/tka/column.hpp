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
    read_ = [](const void* data, std::size_t index) {
      return static_cast<Value>(static_cast<const Element*>(data)[index]);
    };
    if constexpr (std::is_same_v<Value, Number>) read_whole_ = read_whole_of<Element>;
  }

  Column(const std::vector<bool>& bits) : data_(&bits), size_(bits.size()) {
    read_ = [](const void* data, std::size_t index) {
      return static_cast<Value>((*static_cast<const std::vector<bool>*>(data))[index]);
    };
  }

  std::size_t size() const { return size_; }
  Value operator[](std::size_t index) const { return read_(data_, index); }
  /// Of Numbers: writes those at some indices to `out` for as long as they are whole and under 2^63
  /// in size, and returns how many. It may stop sooner. It is several times as quick as reading
  /// them one by one.
  std::size_t read_whole(std::span<const std::int32_t> indices, std::int64_t* out) const {
    return read_whole_ != nullptr ? read_whole_(data_, indices, out) : 0;
  }

 private:
  template <class Element>
  static std::size_t read_whole_of(const void* data, std::span<const std::int32_t> indices,
                                   std::int64_t* out) {
    std::size_t count = 0;
    for (; count < indices.size(); ++count) {
      const Number& number = static_cast<Number>(static_cast<const Element*>(data)[indices[count]]);
      if (number.decimals() != 0 || number.digits() == INT64_MIN) break;
      out[count] = number.digits();
    }
    return count;
  }

  const void* data_ = nullptr;
  std::size_t size_ = 0;
  Value (*read_)(const void*, std::size_t) = nullptr;
  std::size_t (*read_whole_)(const void*, std::span<const std::int32_t>, std::int64_t*) = nullptr;
};

/// Weights or profits: integers, doubles or Numbers.
using Numbers = Column<Number>;
/// A label: true or non-zero for its members.
using Flags = Column<bool>;
/// Words, such as the group of each vertex: strings or string views.
using Texts = Column<std::string_view>;

}  // namespace tka
