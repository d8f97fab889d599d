#include "formats/cell_source.hpp"

#include <charconv>
#include <cmath>
#include <type_traits>
#include <utility>

namespace tka::detail {
namespace {

template <class Value>
std::string_view shortest(Value value, std::string& scratch) {
  constexpr std::size_t longest = 32;
  if (scratch.size() < longest) scratch.resize(longest);
  return {scratch.data(), std::to_chars(scratch.data(), scratch.data() + longest, value).ptr};
}

template <class Float>
std::string_view spelled_float(Float value, std::string& scratch) {
  if (std::isnan(value)) return {};
  std::int64_t whole = 0;
  return is_spelled_whole(value, whole) ? shortest(whole, scratch) : shortest(value, scratch);
}

/// `Cells` is one of the vectors of Frame::Cells, or a reference to one.
template <class Cells>
class VectorSource final : public CellSource {
 public:
  VectorSource(Cells cells, CellKind kind) : cells_(std::forward<Cells>(cells)), kind_(kind) {}

  CellKind kind() const override { return kind_; }
  std::size_t size() const override { return cells_.size(); }

  bool is_missing(std::size_t row) const override {
    if constexpr (std::is_same_v<Cell, std::string>) return cells_[row].empty();
    if constexpr (std::is_same_v<Cell, double>) return std::isnan(cells_[row]);
    if constexpr (std::is_same_v<Cell, std::optional<bool>>) return !cells_[row];
    return false;
  }

  std::string_view text(std::size_t row, std::string& scratch) const override {
    const Cell& cell = cells_[row];
    if constexpr (std::is_same_v<Cell, std::string>) {
      return cell;
    } else if constexpr (std::is_arithmetic_v<Cell>) {
      return spelled(cell, scratch);
    } else {
      return !cell ? "" : *cell ? "true" : "false";
    }
  }

  std::optional<Number> number(std::size_t row) const override {
    if constexpr (std::is_arithmetic_v<Cell>) {
      if (std::isfinite(static_cast<double>(cells_[row]))) return Number(cells_[row]);
    }
    return {};
  }

  std::size_t read_whole(std::size_t first, std::span<std::int64_t> out) const override {
    std::size_t count = 0;
    if constexpr (std::is_arithmetic_v<Cell>) {
      while (count < out.size() && is_spelled_whole(cells_[first + count], out[count])) ++count;
    }
    return count;
  }

 private:
  using Cell = typename std::remove_cvref_t<Cells>::value_type;

  Cells cells_;
  CellKind kind_;
};

CellKind kind_of_cells(const Frame::Cells& cells) {
  if (std::holds_alternative<Frame::Integers>(cells)) return CellKind::exact;
  if (std::holds_alternative<Frame::Doubles>(cells)) return CellKind::float64;
  return std::holds_alternative<Frame::Booleans>(cells) ? CellKind::flag : CellKind::unstated;
}

}  // namespace

std::string_view spelled(std::int64_t value, std::string& scratch) {
  return shortest(value, scratch);
}
std::string_view spelled(std::uint64_t value, std::string& scratch) {
  return shortest(value, scratch);
}
std::string_view spelled(float value, std::string& scratch) {
  return spelled_float(value, scratch);
}
std::string_view spelled(double value, std::string& scratch) {
  return spelled_float(value, scratch);
}

std::shared_ptr<const CellSource> source_of_texts(std::vector<std::string> texts, CellKind kind) {
  return std::make_shared<VectorSource<Frame::Strings>>(std::move(texts), kind);
}

}  // namespace tka::detail

std::shared_ptr<const tka::detail::CellSource> tka::formats::source_of(const Frame& frame,
                                                                       std::size_t column) {
  if (column < frame.sources.size() && frame.sources[column]) return frame.sources[column];
  const Frame::Cells& cells = frame.columns[column].cells;
  return std::visit(
      [&](const auto& own) -> std::shared_ptr<const detail::CellSource> {
        return std::make_shared<detail::VectorSource<decltype(own)>>(own,
                                                                     detail::kind_of_cells(cells));
      },
      cells);
}
