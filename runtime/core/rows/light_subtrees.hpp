#pragma once

#include <cstdint>

#include "core/paper/table.hpp"
#include "core/rows/moves.hpp"

namespace tka::detail {

/// Decides, for each light subtree, between calling into it and applying it as a list of labels.
///
/// Forced states always have their labels ready, and so has every tiny subtree. A larger one is
/// tabulated only when its calls multiply far beyond its size, and with at most a part of the work
/// that they would take. So no constraint, however diverse, costs much more than the standard DP.
class LightSubtrees {
 public:
  /// Unless `may_tabulate`, only the tiny subtrees ever are: enough for a quick estimate.
  LightSubtrees(const Instance& instance, const Moves& moves, bool may_tabulate, Context& context);

  /// The most that the vertices under a node could weigh.
  std::int64_t reach(Node node) const {
    return reach_before_[node + 1] - reach_before_[instance_.tree->first(node)];
  }

  /// What is known of a light node or a leaf: every label, or else just those of the forced states.
  List labels(Node node) const {
    const Stored& stored = stored_[node];
    return List(labels_).subspan(stored.first, stored.size);
  }
  bool has_every_label(Node node) const { return stored_[node].complete; }
  const Trails& trails() const { return trails_; }

  /// The undominated labels for a set of states, tagged by layer. Valid until the next call.
  List labels_for(Node node, Moves::StateSet states);

  bool applies_as_list(Node light, int demand) { return application(light, demand).as_list; }
  /// The steps, at every depth, that meet a demand on the heavy path down from `top`.
  double steps_of_path(Node top, int demand) { return by_calls(top, demand).steps; }

 private:
  struct Stored {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    std::int32_t last_application = -1;
    bool complete = false;
    bool too_long = false;  // tabulating it has failed
  };
  /// How a light subtree meets one demand.
  struct Application {
    int demand = 0;
    std::int32_t earlier = -1;  // for the same node
    bool as_list = true;
    double cost = 0;  // about the rows read and written
    double steps = 0;
  };

  void store(Node node, const Table& table, bool complete);
  void tabulate_tiny_subtrees();
  void try_to_tabulate(Node light, double work);
  double cost_as_list(Node node, int demand);
  Application by_calls(Node top, int demand);
  Application application(Node light, int demand);

  const Instance& instance_;
  const Moves& moves_;
  bool may_tabulate_;
  Context& context_;
  Trails trails_;
  Vector<std::int64_t> reach_before_;
  Vector<Stored> stored_;
  Vector<ParetoLabel> labels_;
  Vector<Application> applications_;
  Table wanted_;
  double tabulated_ = 0;  // vertices
};

}  // namespace tka::detail
