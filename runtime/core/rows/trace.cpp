#include "core/rows/trace.hpp"

#include <algorithm>

#include "base/assert.hpp"

namespace tka::detail {
namespace {

/// More checkpoints take memory, and fewer take more levels of recomputing.
constexpr int stretches_per_run = 8;
/// A part is first taken to weigh up to this many times its share, and a few vertices more.
constexpr double over_its_share = 1.25;
constexpr double spare_vertices = 3;
constexpr std::int64_t growth_of_a_guess = 3;

/// The ways in which a step's two sides can make up a target.
class Split {
 public:
  Split(Hlrec& hlrec, const Path& path, std::size_t position, const LazyRows& heavy,
        const Target& target)
      : algebra_(hlrec.algebra()),
        rules_(*hlrec.instance().rules),
        heavy_(heavy),
        target_(target),
        heavy_sets_(hlrec.moves().wants(path.demands[position - 1])),
        wanted_(hlrec.moves().wants(path.demands[position])[target.row]),
        heavy_is_left_(hlrec.instance().tree->heavy_is_left(path.nodes[position])) {}

  /// Turns to a key of the light side. False if no heavy row can go with it.
  bool consider(Key light) {
    if (light == key_) return !partners_.empty();
    key_ = light;
    partners_.clear();
    const State state = rules_.state_of(light);
    const auto leads_to_target = [&](State heavy) {
      return std::ranges::binary_search(wanted_, heavy_is_left_ ? rules_.next_state(heavy, state)
                                                                : rules_.next_state(state, heavy));
    };
    for (std::size_t row = 0; row < heavy_.size(); ++row) {
      if (!heavy_[row] || !std::ranges::all_of(heavy_sets_[row], leads_to_target)) continue;
      for (const auto& [layer, plane] : heavy_[row]->planes) {
        if (rules_.counters().add(layer, rules_.layer_of(light)) != target_.layer) continue;
        partners_.push_back({static_cast<int>(row), layer, plane});
      }
    }
    algebra_.tape().flush();
    return !partners_.empty();
  }

  /// The heavy side's target, if the light side can have these totals.
  std::optional<Target> rest_after(std::int64_t weight, std::int64_t profit) const {
    const std::int64_t cell = target_.cell - weight;
    const Tape& tape = algebra_.tape();
    for (const auto& [row, layer, plane] : partners_) {
      if (!tape.spans(plane, cell)) continue;
      const std::int64_t rest = tape.read(plane, cell);
      if (rest >= tape.layout().lowest_profit && rest + profit == target_.profit) {
        return Target{row, layer, cell, rest};
      }
    }
    return {};
  }

 private:
  struct Partner {
    int row;
    Layer layer;
    Plane plane;
  };

  Algebra& algebra_;
  const Rules& rules_;
  const LazyRows& heavy_;
  Target target_;
  std::span<const Moves::StateSet> heavy_sets_;
  Moves::StateSet wanted_;
  bool heavy_is_left_;
  Key key_ = dead;
  Vector<Partner> partners_;
};

[[noreturn]] void lost_track() { report_bug("no choice adds up to the optimum"); }

}  // namespace

Tracer::Tracer(Hlrec& hlrec) : hlrec_(hlrec), tree_(*hlrec.instance().tree) {
  for (const Option& option : hlrec.instance().options)
    heaviest_ = std::max(heaviest_, option.weight);
}

std::int64_t Tracer::likely_weight(std::int64_t reach, Node whole, const Target& target) const {
  const double share = static_cast<double>(reach) / static_cast<double>(std::max<std::int64_t>(
                                                        hlrec_.light_subtrees().reach(whole), 1));
  const double weight = over_its_share * share * static_cast<double>(target.cell) +
                        spare_vertices * static_cast<double>(heaviest_) + 1;
  constexpr double most_of_a_row = 0.8;  // a wrong guess costs a second pass
  const bool saves_little =
      weight > most_of_a_row * static_cast<double>(std::min(reach, target.cell));
  return saves_little || hlrec_.algebra().tape().layout().is_sparse
             ? target.cell
             : static_cast<std::int64_t>(weight);
}

// Checkpoints are computed at once: later the window will be another.
void Tracer::keep(Checkpoints& checkpoints, std::size_t position, LazyRows& rows) {
  for (LazyRow& row : rows) hlrec_.algebra().compute(row);
  checkpoints.push_back({position, rows});
}

Checkpoints Tracer::run(const Path& path, bool to_trace) {
  Checkpoints checkpoints;
  LazyRows rows;
  hlrec_.apply(path.nodes[0], path.demands[0], hlrec_.algebra().unit(), rows);
  keep(checkpoints, 0, rows);
  run_on(path, checkpoints, path.size() - 1, to_trace ? stretches_per_run : 1, true);
  return checkpoints;
}

// Stretches hold about equally many vertices, and a step larger than that stands alone.
void Tracer::run_on(const Path& path, Checkpoints& checkpoints, std::size_t end, int stretches,
                    bool to_end) {
  const auto vertices = [&](std::size_t from, std::size_t to) {
    return tree_.leaves(path.nodes[to]) - tree_.leaves(path.nodes[from]);
  };
  std::size_t position = checkpoints.back().position;
  const Node share = (vertices(position, end) + stretches - 1) / stretches;
  LazyRows rows = checkpoints.back().rows;
  while (position < end) {
    std::size_t stop = position + 1;
    while (stop < end && vertices(position, stop + 1) <= share) ++stop;
    if (stop == end && !to_end) return;
    while (position < stop) {
      ++position;
      hlrec_.advance(path.nodes[position], path.demands[position], rows);
    }
    keep(checkpoints, position, rows);
  }
}

Target Tracer::trace_back(const Path& path, Checkpoints checkpoints, std::size_t end,
                          Target target) {
  for (; !checkpoints.empty(); checkpoints.pop_back()) {
    const std::size_t start = checkpoints.back().position;
    if (end == start + 1) {
      target = split(path, end, checkpoints.back().rows, target);
    } else if (end > start) {
      target = rerun(path, std::move(checkpoints.back()), end, target);
    }
    end = start;
  }
  return target;
}

// Rows that start just below the target hold only real answers, and the target's if the guess is
// right.
Target Tracer::rerun(const Path& path, Checkpoint start, std::size_t end, const Target& target) {
  Algebra& algebra = hlrec_.algebra();
  const std::int64_t covered = hlrec_.light_subtrees().reach(path.nodes[end]);
  const std::int64_t reach = covered - hlrec_.light_subtrees().reach(path.nodes[start.position]);
  algebra.aim_at({target.cell, target.cell, covered});
  for (auto guess = likely_weight(reach, path.nodes[end], target);
       guess < std::min(reach, target.cell); guess *= growth_of_a_guess) {
    Checkpoints inner{start};
    for (LazyRow& row : inner[0].rows) row = algebra.from_cell(row, target.cell - guess);
    run_on(path, inner, end, stretches_per_run, true);
    const LazyRow& row = inner.back().rows[target.row];
    algebra.tape().flush();
    const auto holds_target = [&](const RowNode::LayerPlane& entry) {
      return entry.layer == target.layer && algebra.tape().spans(entry.plane, target.cell) &&
             algebra.tape().read(entry.plane, target.cell) == target.profit;
    };
    if (!row || std::ranges::none_of(row->planes, holds_target)) continue;
    start = {};
    return trace_back(path, std::move(inner), end, target);
  }
  Checkpoints inner;
  inner.push_back(std::move(start));
  run_on(path, inner, end, stretches_per_run, false);
  return trace_back(path, std::move(inner), end, target);
}

Target Tracer::split(const Path& path, std::size_t position, const LazyRows& heavy,
                     const Target& target) {
  const Node light = Curried::light(path.nodes[position]);
  Split split(hlrec_, path, position, heavy, target);
  for (const ParetoLabel& label : hlrec_.light_subtrees().labels(light)) {
    if (!split.consider(label.tag)) continue;
    if (const auto rest = split.rest_after(label.weight, label.profit)) {
      hlrec_.light_subtrees().trails().unroll(label.trail, sets_);
      return *rest;
    }
  }

  Algebra& algebra = hlrec_.algebra();
  Path below;
  hlrec_.find_path(light, hlrec_.moves().plan().every_state, below);
  if (below.size() == 0) lost_track();
  const auto traced_within = [&](std::int64_t weight) -> std::optional<Target> {
    algebra.aim_at({0, weight, 0});
    Checkpoints checkpoints = run(below, true);
    const LazyRows& rows = checkpoints.back().rows;
    for (State state = 0; state < static_cast<State>(rows.size()); ++state) {
      if (!rows[state]) continue;
      for (const auto& [layer, plane] : rows[state]->planes) {
        if (!split.consider(hlrec_.instance().rules->key(state, layer))) continue;
        std::optional<Target> rest;
        Target own{state, layer, 0, 0};
        algebra.tape().scan(plane, 0, weight, [&](std::int64_t cell, std::int64_t profit) {
          own.cell = cell;
          own.profit = profit;
          return !(rest = split.rest_after(cell, profit));
        });
        if (!rest) continue;
        trace_path(below, std::move(checkpoints), own);
        return rest;
      }
    }
    return {};
  };
  for (auto guess =
           likely_weight(hlrec_.light_subtrees().reach(light), path.nodes[position], target);
       ; guess *= growth_of_a_guess) {
    if (const auto rest = traced_within(std::min(guess, target.cell))) return *rest;
    if (guess >= target.cell) lost_track();
  }
}

void Tracer::trace_path(const Path& path, Checkpoints checkpoints, const Target& target) {
  const Target last = trace_back(path, std::move(checkpoints), path.size() - 1, target);
  const Rules& rules = *hlrec_.instance().rules;
  const Moves::StateSet wanted = hlrec_.moves().wants(path.demands[0])[last.row];
  for (const ParetoLabel& label : hlrec_.light_subtrees().labels(path.nodes[0])) {
    const bool fits =
        hlrec_.instance().exact_weight ? label.weight == last.cell : label.weight <= last.cell;
    if (fits && label.profit == last.profit && rules.layer_of(label.tag) == last.layer &&
        std::ranges::binary_search(wanted, rules.state_of(label.tag))) {
      return hlrec_.light_subtrees().trails().unroll(label.trail, sets_);
    }
  }
  lost_track();
}

Vector<Sets> Tracer::sets_for(const Path& path, Checkpoints checkpoints, const Target& target) {
  sets_.assign(static_cast<std::size_t>(hlrec_.instance().vertices()), 0);
  trace_path(path, std::move(checkpoints), target);
  return std::move(sets_);
}

}  // namespace tka::detail
