#include "core/rows/algebra.hpp"

#include <algorithm>

namespace tka::detail {

LazyRow Algebra::fresh(std::int64_t covered) {
  if (free_.empty()) {
    free_.reserve(2 * nodes_.size() + 1);  // so that `recycle` never allocates
    free_.push_back(&nodes_.emplace_back());
  }
  RowNode* node = free_.back();
  free_.pop_back();
  node->owner = this;
  node->covered = covered;
  node->operands = 0;
  return LazyRow(node);
}

void Algebra::recycle(RowNode& node) {
  for (const auto& [layer, plane] : node.planes) tape_.pool().release(plane.buffer);
  node.planes.clear();
  node.terms.clear();
  free_.push_back(&node);
}

LazyRow Algebra::unit() {
  if (!unit_) {
    unit_ = fresh(0);
    unit_->operands = 1;
    unit_->planes.push_back({0, {.buffer = tape_.zero()}});
  }
  return unit_;
}

// A mere shift is never a term's row, so counts of references tell what is really shared.
void Algebra::append(RowNode& sum, const LazyRow& row, std::int64_t weight, std::int64_t profit,
                     Layer layer) {
  if (row->terms.size() == 1) {
    const RowNode::Term& inner = row->terms[0];
    layer = rules_.counters().add(layer, inner.layer);
    if (layer == dead) return;
    return append(sum, inner.row, weight + inner.weight, profit + inner.profit, layer);
  }
  if (weight > window_.last) return;
  sum.terms.push_back({row, weight, profit, layer});
  sum.operands += row->operands;
}

LazyRow Algebra::max(const LazyRow& a, const LazyRow& b) {
  if (!a || !b) return a ? a : b;
  if (&*a == &*b) return a;
  const LazyRow sum = fresh(std::max(a->covered, b->covered));
  append(*sum, a, 0, 0, 0);
  append(*sum, b, 0, 0, 0);
  return sum->terms.empty() ? LazyRow() : sum;
}

LazyRow Algebra::extend(const LazyRow& row, List labels, std::int64_t reach) {
  if (!row || labels.empty()) return {};
  const LazyRow sum = fresh(saturating_add(row->covered, reach));
  for (const ParetoLabel& label : labels) {
    append(*sum, row, label.weight, label.profit, rules_.layer_of(label.tag));
  }
  return sum->terms.empty() ? LazyRow() : sum;
}

LazyRow Algebra::from_cell(const LazyRow& row, std::int64_t cell) {
  if (!row || row->planes.empty()) return {};
  LazyRow cut = without(row, [](const RowNode::LayerPlane&) { return false; });
  for (auto& [layer, plane] : cut->planes) {
    plane.low = std::clamp(cell, plane.low, std::max(plane.low, plane.high));
  }
  return cut;
}

LazyRow Algebra::shifted_like(const LazyRow& row, const LazyRow& model) {
  if (model->terms.size() != 1) return row;
  const RowNode::Term& shift = model->terms[0];
  const ParetoLabel by{shift.weight, shift.profit, 0, shift.layer};
  return extend(row, {&by, 1}, model->covered - shift.row->covered);
}

void Algebra::compute(LazyRow& row) {
  if (!row) return;
  compute(*row);
  if (row->planes.empty()) row = {};
}

void Algebra::compute_shared_parts(const RowNode& node) {
  for (const RowNode::Term& term : node.terms) {
    if (term.row->references > 1) {
      compute(*term.row);
    } else {
      compute_shared_parts(*term.row);
    }
  }
}

void Algebra::gather(const RowNode& node, std::int64_t weight, std::int64_t profit, Layer layer) {
  for (const RowNode::Term& term : node.terms) {
    const Layer sum = rules_.counters().add(layer, term.layer);
    if (sum == dead || weight + term.weight > window_.last) continue;
    gather(*term.row, weight + term.weight, profit + term.profit, sum);
  }
  tape_.deadline().tick(static_cast<double>(10 * node.planes.size()));
  for (const auto& [own_layer, plane] : node.planes) {
    const Layer sum = rules_.counters().add(layer, own_layer);
    if (sum == dead || plane.low + weight > window_.last) continue;
    gathered_.push_back({sum,
                         {plane.buffer, plane.shift + weight, plane.add + profit,
                          plane.low + weight, plane.high + weight}});
  }
}

void Algebra::compute(RowNode& node) {
  if (node.terms.empty()) return;
  compute_shared_parts(node);
  gathered_.clear();
  gather(node, 0, 0, 0);
  constexpr double work_per_plane = 100;
  tape_.deadline().tick(work_per_plane * static_cast<double>(gathered_.size() + 1));
  if (rules_.counters().layers() > 1) std::ranges::sort(gathered_, {}, &RowNode::LayerPlane::layer);

  const std::int64_t to_come = std::max<std::int64_t>(window_.covered - node.covered, 0);
  for (std::size_t i = 0; i < gathered_.size();) {
    const Layer layer = gathered_[i].layer;
    operands_.clear();
    for (; i < gathered_.size() && gathered_[i].layer == layer; ++i) {
      operands_.push_back(gathered_[i].plane);
    }
    if (const auto plane = merge_planes(window_.first - to_come))
      node.planes.push_back({layer, *plane});
  }
  node.terms.clear();
  node.operands = 1;
}

/// Of two views of one buffer, one may be both lighter and richer.
void Algebra::drop_dominated_planes() {
  constexpr std::size_t worth_comparing = 8;  // the test is quadratic
  if (operands_.size() > worth_comparing) return;
  const bool exact_weight = tape_.layout().exact_weight;
  for (std::size_t i = operands_.size(); i-- > 0;) {
    const Plane& plane = operands_[i];
    const auto dominates = [&](const Plane& other) {
      return &other != &plane && other.buffer == plane.buffer && other.add >= plane.add &&
             (exact_weight ? other.shift == plane.shift : other.shift <= plane.shift);
    };
    if (std::ranges::none_of(operands_, dominates)) continue;
    operands_[i] = operands_.back();
    operands_.pop_back();
  }
}

std::optional<Plane> Algebra::merge_planes(std::int64_t first_needed) {
  drop_dominated_planes();
  Plane merged = operands_[0];
  for (const Plane& plane : operands_) {
    merged.low = std::min(merged.low, plane.low);
    merged.high = std::max(merged.high, plane.high);
  }
  if (tape_.layout().exact_weight && merged.high < first_needed) return {};
  if (operands_.size() == 1) {
    tape_.pool().retain(merged.buffer);
    return merged;
  }
  const std::int64_t high = std::min(merged.high, window_.last);
  const std::int64_t from = std::min(std::max(merged.low, first_needed), high);
  return Plane{tape_.record(operands_, from, high), 0, 0, merged.low, high};
}

}  // namespace tka::detail
