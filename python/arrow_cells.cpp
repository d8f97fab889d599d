#include "arrow_cells.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

namespace tka::python {
namespace {

using detail::CellKind;

/// Buffers need not be aligned.
template <class Item>
Item item_at(const void* buffer, std::size_t index) {
  Item item;
  std::memcpy(&item, static_cast<const char*>(buffer) + index * sizeof item, sizeof item);
  return item;
}

bool bit_at(const void* buffer, std::size_t index) {
  return (item_at<std::uint8_t>(buffer, index / 8) >> index % 8 & 1) != 0;
}

/// A value of an array, or with no array a missing one.
struct Slot {
  const ArrowArray* array = nullptr;
  std::size_t index = 0;  ///< with the offset

  static Slot of(const ArrowArray& array, std::size_t row) {
    const std::size_t index = static_cast<std::size_t>(array.offset) + row;
    const bool has_gaps = array.null_count != 0 && array.buffer_count > 0 && array.buffers[0];
    return has_gaps && !bit_at(array.buffers[0], index) ? Slot() : Slot{&array, index};
  }

  template <class Item>
  Item as(std::size_t further = 0) const {
    return item_at<Item>(array->buffers[1], index + further);
  }
  const char* bytes(std::size_t buffer, std::size_t offset) const {
    return static_cast<const char*>(array->buffers[buffer]) + offset;
  }
};

/// Calls `use` with the number in a slot: a 64-bit integer, a float or a double.
template <class Use>
auto with_number(char format, Slot slot, Use use) {
  switch (format) {
    case 'c':
      return use(std::int64_t{slot.as<std::int8_t>()});
    case 'C':
      return use(std::int64_t{slot.as<std::uint8_t>()});
    case 's':
      return use(std::int64_t{slot.as<std::int16_t>()});
    case 'S':
      return use(std::int64_t{slot.as<std::uint16_t>()});
    case 'i':
      return use(std::int64_t{slot.as<std::int32_t>()});
    case 'I':
      return use(std::int64_t{slot.as<std::uint32_t>()});
    case 'l':
      return use(slot.as<std::int64_t>());
    case 'L':
      return use(slot.as<std::uint64_t>());
    case 'f':
      return use(slot.as<float>());
    default:
      return use(slot.as<double>());
  }
}

template <class Offset>
std::string_view between_offsets(Slot slot) {
  const auto start = static_cast<std::size_t>(slot.as<Offset>());
  const auto size = static_cast<std::size_t>(slot.as<Offset>(1)) - start;
  return size == 0 ? std::string_view() : std::string_view(slot.bytes(2, start), size);
}

/// A view is a size, and then up to 12 bytes, or else 4 of them, a buffer and an offset.
std::string_view viewed_bytes(Slot slot) {
  const auto [size, prefix, buffer, offset] = slot.as<std::array<std::uint32_t, 4>>();
  return {size <= 12 ? slot.bytes(1, 16 * slot.index + 4) : slot.bytes(2 + buffer, offset), size};
}

/// An integer of `bytes` in two's complement, lowest first, over 10 to the `scale`.
std::string spelled_decimal(Slot slot, std::size_t bytes, int scale) {
  std::vector<std::uint32_t> limbs(bytes / 4);
  std::memcpy(limbs.data(), slot.bytes(1, bytes * slot.index), bytes);
  const bool is_negative = limbs.back() >> 31 != 0;
  bool carries = is_negative;
  for (std::size_t i = 0; is_negative && i < limbs.size(); ++i) {
    limbs[i] = ~limbs[i] + (carries ? 1 : 0);
    carries = carries && limbs[i] == 0;
  }
  std::string text(static_cast<std::size_t>(std::max(-scale, 0)), '0');  // from the last digit
  for (int place = 0; place <= scale || !limbs.empty(); ++place) {
    std::uint64_t rest = 0;
    for (std::size_t i = limbs.size(); i-- > 0; rest %= 10) {
      rest = rest << 32 | limbs[i];
      limbs[i] = static_cast<std::uint32_t>(rest / 10);
    }
    while (!limbs.empty() && limbs.back() == 0) limbs.pop_back();
    if (place == scale && scale > 0) text += '.';
    text += static_cast<char>('0' + rest);
  }
  if (is_negative) text += '-';
  return {text.rbegin(), text.rend()};
}

CellKind kind_of_format(std::string_view format) {
  const auto is_one_of = [&](std::string_view letters) {
    return format.size() == 1 && letters.find(format[0]) != std::string_view::npos;
  };
  if (is_one_of("cCsSiIlL") || format.starts_with("d:")) return CellKind::exact;
  if (is_one_of("fg")) return format == "f" ? CellKind::float32 : CellKind::float64;
  if (is_one_of("uUzZn") || format == "vu" || format == "vz" || format.starts_with("w:"))
    return CellKind::text;
  if (format.starts_with("td") || format.starts_with("ts")) return CellKind::date;
  return format == "b" ? CellKind::flag : CellKind::nested;
}

class ArrowCells final : public detail::CellSource {
 public:
  ArrowCells(const ArrowSchema& schema, std::vector<ArrowChunk> chunks)
      : format_(schema.dictionary != nullptr ? schema.dictionary->format : schema.format),
        index_format_(schema.dictionary != nullptr ? schema.format[0] : '\0'),
        kind_(kind_of_format(format_)),
        is_primitive_(format_.size() == 1 && kind_ >= CellKind::exact &&
                      kind_ <= CellKind::float64),
        chunks_(std::move(chunks)) {
    for (const ArrowChunk& chunk : chunks_) starts_.push_back(starts_.back() + chunk.rows);
    // "w:BYTES", and "d:DIGITS,SCALE" with the bits after it if they are not 128.
    std::vector<int> parameters;
    for (std::size_t at = 1; format_[0] != 't' && at < format_.size(); ++at) {
      if (format_[at] == ':' || format_[at] == ',')
        parameters.push_back(std::atoi(format_.c_str() + at + 1));
    }
    if (format_.starts_with("w:")) bytes_ = static_cast<std::size_t>(parameters.at(0));
    if (format_.starts_with("d:")) {
      scale_ = parameters.at(1);
      bytes_ = static_cast<std::size_t>(parameters.size() > 2 ? parameters[2] : 128) / 8;
    }
  }

  CellKind kind() const override { return kind_; }
  std::size_t size() const override { return starts_.back(); }

  bool is_missing(std::size_t row) const override {
    const Slot slot = slot_of(row);
    if (slot.array == nullptr) return true;
    if (kind_ == CellKind::text) return bytes_in(slot).empty();
    return is_primitive_ && with_number(format_[0], slot, [](auto value) {
             return std::isnan(static_cast<double>(value));
           });
  }

  std::string_view text(std::size_t row, std::string& scratch) const override {
    const Slot slot = slot_of(row);
    if (slot.array == nullptr) return {};
    if (is_primitive_)
      return with_number(format_[0], slot,
                         [&](auto value) { return detail::spelled(value, scratch); });
    switch (kind_) {
      case CellKind::text:
        return bytes_in(slot);
      case CellKind::flag:
        return bit_at(slot.array->buffers[1], slot.index) ? "True" : "False";
      case CellKind::exact:
        return scratch = spelled_decimal(slot, bytes_, scale_);
      case CellKind::date:
        return scratch = date_in(slot);
      default:
        return "[...]";
    }
  }

  std::optional<Number> number(std::size_t row) const override {
    const Slot slot = slot_of(row);
    if (slot.array == nullptr) return {};
    if (!is_primitive_ || kind_ == CellKind::float32) {
      std::string scratch;
      const bool is_numeric = kind_ == CellKind::float32 || kind_ == CellKind::exact;
      return is_numeric ? Number::parse(text(row, scratch)) : std::nullopt;
    }
    return with_number(format_[0], slot, [](auto value) {
      return std::isfinite(static_cast<double>(value)) ? std::optional(Number(value))
                                                       : std::nullopt;
    });
  }

  std::size_t read_whole(std::size_t first, std::span<std::int64_t> out) const override {
    if (!is_primitive_ || index_format_ != '\0') return 0;
    const std::size_t at = chunk_of(first);
    const ArrowChunk& chunk = chunks_[at];
    const std::size_t most = std::min(out.size(), starts_[at + 1] - first);
    const std::size_t start = chunk.first + first - starts_[at];
    const char format = format_[0];
    std::size_t count = 0;
    for (; count < most; ++count) {
      const Slot slot = Slot::of(*chunk.array, start + count);
      const auto take = [&](auto value) { return detail::is_spelled_whole(value, out[count]); };
      if (slot.array == nullptr || !with_number(format, slot, take)) break;
    }
    return count;
  }

 private:
  /// Rows are mostly read in order, so the last chunk is tried first.
  std::size_t chunk_of(std::size_t row) const {
    std::size_t at = last_chunk_.load(std::memory_order_relaxed);
    if (starts_[at] <= row && row < starts_[at + 1]) return at;
    at = static_cast<std::size_t>(std::ranges::upper_bound(starts_, row) - starts_.begin()) - 1;
    last_chunk_.store(at, std::memory_order_relaxed);
    return at;
  }

  Slot slot_of(std::size_t row) const {
    if (format_[0] == 'n') return {};
    const std::size_t at = chunk_of(row);
    const ArrowChunk& chunk = chunks_[at];
    // The first buffer of a union tells no gaps.
    if (format_[0] == '+' && format_[1] == 'u') return {chunk.array.get()};
    const Slot slot = Slot::of(*chunk.array, chunk.first + row - starts_[at]);
    if (slot.array == nullptr || index_format_ == '\0') return slot;
    return Slot::of(*slot.array->dictionary, with_number(index_format_, slot, [](auto index) {
      return static_cast<std::size_t>(index);
    }));
  }

  std::string_view bytes_in(Slot slot) const {
    if (format_[0] == 'v') return viewed_bytes(slot);
    if (format_[0] == 'w') return {slot.bytes(1, bytes_ * slot.index), bytes_};
    return format_[0] == 'u' || format_[0] == 'z' ? between_offsets<std::int32_t>(slot)
                                                  : between_offsets<std::int64_t>(slot);
  }

  /// The third letter is the unit, and a time zone may follow. The count is then in UTC.
  std::string date_in(Slot slot) const {
    constexpr std::int64_t farthest = 500'000'000'000'000'000;  // microseconds: 16,000 years
    const char unit = format_[2];
    const std::int64_t count = unit == 'D' ? slot.as<std::int32_t>() : slot.as<std::int64_t>();
    const std::int64_t scale = unit == 'D'   ? 86'400'000'000
                               : unit == 's' ? 1'000'000
                               : unit == 'm' ? 1000
                                             : 1;
    if (unit != 'n' && (count > farthest / scale || count < -farthest / scale))
      return std::to_string(count);
    return detail::spelled_date(unit == 'n' ? count / 1000 : count * scale) +
           (format_.size() > 4 ? " UTC" : "");
  }

  mutable std::atomic<std::size_t> last_chunk_ = 0;  // threads may share a column
  std::string format_;
  char index_format_;  // if the values are in a dictionary
  CellKind kind_;
  bool is_primitive_;  // a number that `with_number` reads
  std::vector<ArrowChunk> chunks_;
  std::vector<std::size_t> starts_{0};  // the first row of each chunk, and then the end
  std::size_t bytes_ = 0;               // of each value of a decimal or of fixed width
  int scale_ = 0;
};

}  // namespace

std::shared_ptr<const detail::CellSource> arrow_cells(const ArrowSchema& schema,
                                                      std::vector<ArrowChunk> chunks) {
  return std::make_shared<ArrowCells>(schema, std::move(chunks));
}

}  // namespace tka::python
