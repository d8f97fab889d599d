#include "core/rows/trace.hpp"

#include <algorithm>
#include <stdexcept>

namespace tka::detail {
namespace {

constexpr int stretches_a_run = 8;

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
  std::vector<Partner> partners_;
};

[[noreturn]] void lost_track() { throw std::logic_error("tka: no choice adds up to the optimum"); }

}  // namespace

Tracer::Tracer(Hlrec& hlrec) : hlrec_(hlrec), tree_(*hlrec.instance().tree) {}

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
  run_on(path, checkpoints, path.size() - 1, to_trace ? stretches_a_run : 1, true);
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
      hlrec_.algebra().aim_at(
          {target.cell, target.cell, hlrec_.light_subtrees().reach(path.nodes[end])});
      Checkpoints inner{std::move(checkpoints.back())};
      run_on(path, inner, end, stretches_a_run, false);
      target = trace_back(path, std::move(inner), end, target);
    }
    end = start;
  }
  return target;
}

Target Tracer::split(const Path& path, std::size_t position, const LazyRows& heavy,
                     const Target& target) {
  const Node light = Curried::light(path.nodes[position]);
  Split split(hlrec_, path, position, heavy, target);
  for (const Point& point : hlrec_.light_subtrees().points(light)) {
    if (!split.consider(point.tag)) continue;
    if (const auto rest = split.rest_after(point.weight, point.profit)) {
      hlrec_.light_subtrees().trails().unroll(point.trail, sets_);
      return *rest;
    }
  }

  Algebra& algebra = hlrec_.algebra();
  algebra.aim_at({0, target.cell, 0});
  Path below;
  hlrec_.find_path(light, hlrec_.moves().plan().every_state, below);
  if (below.size() == 0) lost_track();
  Checkpoints checkpoints = run(below, true);
  const LazyRows& rows = checkpoints.back().rows;
  for (State state = 0; state < static_cast<State>(rows.size()); ++state) {
    if (!rows[state]) continue;
    for (const auto& [layer, plane] : rows[state]->planes) {
      if (!split.consider(hlrec_.instance().rules->key(state, layer))) continue;
      std::optional<Target> rest;
      Target own{state, layer, 0, 0};
      algebra.tape().scan(plane, 0, target.cell, [&](std::int64_t cell, std::int64_t profit) {
        own.cell = cell;
        own.profit = profit;
        return !(rest = split.rest_after(cell, profit));
      });
      if (!rest) continue;
      trace_path(below, std::move(checkpoints), own);
      return *rest;
    }
  }
  lost_track();
}

void Tracer::trace_path(const Path& path, Checkpoints checkpoints, const Target& target) {
  const Target last = trace_back(path, std::move(checkpoints), path.size() - 1, target);
  const Rules& rules = *hlrec_.instance().rules;
  const Moves::StateSet wanted = hlrec_.moves().wants(path.demands[0])[last.row];
  for (const Point& point : hlrec_.light_subtrees().points(path.nodes[0])) {
    const bool fits =
        hlrec_.instance().exact ? point.weight == last.cell : point.weight <= last.cell;
    if (fits && point.profit == last.profit && rules.layer_of(point.tag) == last.layer &&
        std::ranges::binary_search(wanted, rules.state_of(point.tag))) {
      return hlrec_.light_subtrees().trails().unroll(point.trail, sets_);
    }
  }
  lost_track();
}

std::vector<Sets> Tracer::sets_for(const Path& path, Checkpoints checkpoints,
                                   const Target& target) {
  sets_.assign(static_cast<std::size_t>(hlrec_.instance().vertices()), 0);
  trace_path(path, std::move(checkpoints), target);
  return std::move(sets_);
}

}  // namespace tka::detail
