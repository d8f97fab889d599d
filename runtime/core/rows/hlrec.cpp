#include "core/rows/hlrec.hpp"

#include <algorithm>

namespace tka::detail {

/// What a move runs against. Heavy rows and the rows of calls take slots from 0 up, maxima from -1
/// down.
class Hlrec::Frame final : public Step {
 public:
  Frame(Hlrec& owner, Node light, LazyRows& slots, Scratch& scratch)
      : owner_(owner),
        light_(light),
        slots_(slots),
        heavy_rows_(std::ssize(slots)),
        scratch_(scratch) {}

  Rows light(Row input, int demand) override {
    const Rows results{static_cast<int>(slots_.size())};
    const LazyRow row = at(input);
    if (!row || owner_.light_subtrees_.applies_as_list(light_, demand) || !has_twin(row)) {
      owner_.apply(light_, demand, row, slots_);
      return results;
    }
    // A call commutes with a shift, so rows that differ only by shifts share one call.
    const LazyRow& base = Algebra::unshifted(row);
    auto shared = std::ranges::find_if(shared_, [&](const SharedCall& call) {
      return call.demand == demand && &*call.input == &*base;
    });
    if (shared == shared_.end()) {
      shared = shared_.insert(shared, {demand, base, {}});
      owner_.apply(light_, demand, base, shared->rows);
    }
    for (const LazyRow& result : shared->rows)
      slots_.push_back(owner_.algebra_.shifted_like(result, row));
    return results;
  }
  Row max(Row a, Row b) override { return keep(owner_.algebra_.max(at(a), at(b))); }
  Row none() override { return keep({}); }
  void give(Row row) override { scratch_.given.push_back(at(row)); }

 private:
  struct SharedCall {
    int demand;
    LazyRow input;
    LazyRows rows;
  };

  bool has_twin(const LazyRow& row) const {
    const RowNode* base = &*Algebra::unshifted(row);
    const auto is_twin = [&](const LazyRow& other) {
      return other && &*Algebra::unshifted(other) == base;
    };
    return std::count_if(slots_.begin(), slots_.begin() + heavy_rows_, is_twin) > 1;
  }

  const LazyRow& at(Row row) const {
    return row.slot >= 0 ? slots_[row.slot] : scratch_.maxima[-1 - row.slot];
  }
  Row keep(LazyRow row) {
    scratch_.maxima.push_back(std::move(row));
    return {-static_cast<int>(scratch_.maxima.size())};
  }

  Hlrec& owner_;
  Node light_;
  LazyRows& slots_;
  std::ptrdiff_t heavy_rows_;
  Scratch& scratch_;
  Vector<SharedCall> shared_;
};

void Hlrec::find_path(Node top, int demand, Path& path) const {
  const Curried& tree = *instance_.tree;
  path.nodes.assign(1, top);
  path.demands.assign(1, demand);
  for (Node node = top; !tree.is_leaf(node);) {
    demand = moves_.at(tree, node, demand).move->heavy;
    if (demand < 0) return path.nodes.clear();
    node = tree.heavy(node);
    path.nodes.push_back(node);
    path.demands.push_back(demand);
  }
  std::ranges::reverse(path.nodes);
  std::ranges::reverse(path.demands);
}

void Hlrec::apply(Node light, int demand, LazyRow input, LazyRows& out) {
  const auto wants = moves_.wants(demand);
  if (input && light_subtrees_.applies_as_list(light, demand)) {
    for (const Moves::StateSet states : wants) {
      out.push_back(algebra_.extend(input, light_subtrees_.labels_for(light, states),
                                    light_subtrees_.reach(light)));
    }
    return;
  }

  algebra_.compute(input);
  if (instead_of_calls) {
    for (const Moves::StateSet states : wants)
      out.push_back(instead_of_calls(light, states, input));
    return;
  }
  if (++depth_ == scratch_.size()) scratch_.emplace_back();
  Path& path = scratch_[depth_].path;
  LazyRows& rows = scratch_[depth_].rows;
  if (input) find_path(light, demand, path);
  if (input && path.size() > 0) {
    apply(path.nodes[0], path.demands[0], std::move(input), rows);
    for (std::size_t i = 1; i < path.size(); ++i) advance(path.nodes[i], path.demands[i], rows);
  }
  rows.resize(wants.size());
  std::ranges::move(rows, std::back_inserter(out));
  rows.clear();
  --depth_;
}

void Hlrec::advance(Node step, int demand, LazyRows& rows) {
  // Left pending for long, a row would hold on to every buffer that it is made of.
  for (LazyRow& row : rows) {
    if (row && row->operands > max_operands) algebra_.compute_unshifted(row);
  }
  Scratch& scratch = scratch_[depth_];
  Frame frame(*this, Curried::light(step), rows, scratch);
  run_move(*moves_.at(*instance_.tree, step, demand).move, frame);
  rows.swap(scratch.given);
  scratch.given.clear();
  scratch.maxima.clear();
  count_step(rows.size());
}

void Hlrec::count_step(std::size_t rows) {
  constexpr double work_per_row = 50;
  algebra_.tape().deadline().tick(work_per_row * static_cast<double>(rows));
  if (after_step) after_step();
}

}  // namespace tka::detail
