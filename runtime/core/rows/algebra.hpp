#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <utility>

#include "core/labels/label.hpp"
#include "core/model/rules.hpp"
#include "core/rows/tape.hpp"

namespace tka::detail {

class Algebra;
struct RowNode;

/// A counted reference to a row of every layer. The empty one stands for no answers.
class LazyRow {
 public:
  LazyRow() = default;
  explicit LazyRow(RowNode* node);
  LazyRow(const LazyRow& other) : LazyRow(other.node_) {}
  LazyRow(LazyRow&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  LazyRow& operator=(LazyRow other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~LazyRow();

  bool operator==(const LazyRow&) const = default;
  explicit operator bool() const { return node_ != nullptr; }
  RowNode* operator->() const { return node_; }
  RowNode& operator*() const { return *node_; }

 private:
  RowNode* node_ = nullptr;
};

using LazyRows = Vector<LazyRow>;

/// Either the maximum of some shifted rows, not yet computed, or the planes that came of it.
struct RowNode {
  struct Term {
    LazyRow row;
    std::int64_t weight;
    std::int64_t profit;
    Layer layer;
  };
  struct LayerPlane {
    Layer layer;
    Plane plane;
  };

  Algebra* owner = nullptr;
  int references = 0;
  /// The most that the vertices in this row could weigh.
  std::int64_t covered = 0;
  /// The computed rows that it is the maximum of, with repeats.
  std::size_t operands = 0;
  Vector<Term> terms;
  Vector<LayerPlane> planes;  ///< by rising layer
};

/// The cells that are wanted in the end: `first` to `last` of a row that has covered this much.
struct Window {
  std::int64_t first = 0;
  std::int64_t last = 0;
  std::int64_t covered = 0;
};

/// Shifts and maxima of rows, computed as late as possible.
///
/// Fusion: a shift costs nothing. When a row is needed, every maximum that only it refers to folds
/// into its one pass, while a shared one is computed once, for all. A row that nothing needs is
/// never computed. A pass writes only the cells that can be reached, and that the weight still to
/// come can lift into the window.
class Algebra {
 public:
  Algebra(const Rules& rules, Tape& tape) : rules_(rules), tape_(tape) {}

  /// Rows computed earlier stay valid only as far as their window reached.
  void aim_at(const Window& window) { window_ = window; }

  /// The row of the empty choice.
  LazyRow unit();
  LazyRow max(const LazyRow& a, const LazyRow& b);
  /// Raises `sum` to `row`. Left pending for long, it would hold on to every buffer that it is made
  /// of.
  void include(LazyRow& sum, const LazyRow& row) {
    sum = max(sum, row);
    if (sum && sum->operands > max_operands) compute(sum);
  }
  /// `row` joined with any one of the labels of a part that weighs at most `reach`. Tags are keys.
  LazyRow extend(const LazyRow& row, List labels, std::int64_t reach);

  /// A computed row without the layers whose planes `is_unwanted` picks.
  LazyRow without(const LazyRow& row, auto is_unwanted) {
    LazyRow rest = fresh(row->covered);
    rest->operands = 1;
    for (const RowNode::LayerPlane& entry : row->planes) {
      if (is_unwanted(entry)) continue;
      rest->planes.push_back(entry);
      tape_.pool().retain(entry.plane.buffer);
    }
    return rest->planes.empty() ? LazyRow() : rest;
  }
  /// A computed row without its answers below a cell.
  LazyRow from_cell(const LazyRow& row, std::int64_t cell);

  /// The row that `row` is a mere shift of, or else itself.
  static const LazyRow& unshifted(const LazyRow& row) {
    return row->terms.size() == 1 ? row->terms[0].row : row;
  }
  /// `row`, shifted as `model` is from `unshifted(model)`.
  LazyRow shifted_like(const LazyRow& row, const LazyRow& model);

  /// Like `compute`, but a shift stays a shift.
  void compute_unshifted(const LazyRow& row) {
    compute(*unshifted(row));
    row->operands = 1;
  }
  /// Records the passes for a row. It becomes empty if it holds no answer.
  void compute(LazyRow& row);

  Tape& tape() { return tape_; }

 private:
  friend class LazyRow;

  LazyRow fresh(std::int64_t covered);
  void append(RowNode& sum, const LazyRow& row, std::int64_t weight, std::int64_t profit,
              Layer layer);
  void compute(RowNode& node);
  void compute_shared_parts(const RowNode& node);
  void gather(const RowNode& node, std::int64_t weight, std::int64_t profit, Layer layer);
  void drop_dominated_planes();
  std::optional<Plane> merge_planes(std::int64_t first_needed);
  void recycle(RowNode& node);

  const Rules& rules_;
  Tape& tape_;
  Window window_;
  std::deque<RowNode, PageAllocator<RowNode>> nodes_;
  Vector<RowNode*> free_;
  Vector<RowNode::LayerPlane> gathered_;
  Vector<Plane> operands_;
  LazyRow unit_;
};

inline LazyRow::LazyRow(RowNode* node) : node_(node) {
  if (node_ != nullptr) ++node_->references;
}

inline LazyRow::~LazyRow() {
  if (node_ != nullptr && --node_->references == 0) node_->owner->recycle(*node_);
}

}  // namespace tka::detail
