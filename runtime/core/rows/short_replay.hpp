#pragma once

#include <span>

#include "base/pages.hpp"
#include "core/tree/shape.hpp"
#include "tka/detail/short_rows.hpp"

namespace tka::detail {

/// The lines of every vertex, with the top last.
struct LineTable {
  std::span<const Decision> lines;
  std::size_t width;

  /// The line that puts a vertex in these sets.
  std::size_t find(Vertex vertex, Sets sets) const {
    std::size_t line = static_cast<std::size_t>(vertex) * width;
    while (lines[line].sets != sets || lines[line].weight == ShortRow::never) ++line;
    return line;
  }
};

/// Which maxima short rows take depends only on the tree and the plan. So a run can be done again
/// on other numbers as two flat loops, with no recursion and no branch.
class ShortReplay {
 public:
  /// `origins` are those of a run in which no line weighed anything, up to that of its result. Each
  /// line of no set must go on weighing and earning nothing.
  ShortReplay(std::span<const Origin> origins, const Curried& tree, const LineTable& table);

  int buffers() const { return buffers_; }
  std::size_t maxima() const { return maxima_.size(); }

  /// The buffers are those of ShortRows, and the first holds the input. If `winners` are given,
  /// each maximum writes its bits where it did in the first run.
  ShortRow run(std::span<const Decision> lines, std::int32_t* cells, std::size_t length,
               int buffer_bits, std::uint8_t* winners);

 private:
  /// A line on top of those of an earlier shift. Shift 0 has none.
  struct Shift {
    std::uint32_t earlier;
    std::uint32_t line;
  };
  struct Amounts {
    std::int32_t weight;
    std::int32_t profit;
  };
  struct View {
    std::uint32_t buffer;
    std::uint32_t shift;
  };
  struct Maximum {
    View a;
    View b;
    std::uint32_t buffer;
    std::uint32_t number;
  };

  Vector<Shift> shifts_{{0, 0}};
  Vector<Amounts> amounts_;  // by shift
  Vector<Maximum> maxima_;
  View result_{};
  std::uint32_t result_origin_;
  int buffers_ = 1;
};

}  // namespace tka::detail
