#include "core/search/register_lists.hpp"

#include <cfloat>

#include "core/graph/ranges.hpp"
#include "core/labels/pareto.hpp"
#include "core/labels/register_labels.hpp"
#include "core/relax/register_pricer.hpp"

namespace tka::detail {
namespace {

constexpr double work_per_tried_pair = 15;
constexpr double work_per_made_label = 40;
/// Candidates are thinned out once they are this many more than twice those that stayed.
constexpr std::size_t spare_candidates = 1 << 15;
/// With one register, the longer list of a join is cut into bands of x, each by falling value. One
/// bound then ends a band for a label of the other list. Shorter lists do not repay the sorting.
constexpr std::size_t bands = 12;
constexpr std::size_t labels_worth_bands = 8;

using RegisterLabel = RegisterLabels::Label;

Vector<std::int32_t> further_resources(const Graph& graph) {
  Vector<std::int32_t> resources;
  for (std::size_t resource = first_side_resource; resource < graph.first_cap(); ++resource) {
    if (graph.resources[resource].is_tracked)
      resources.push_back(static_cast<std::int32_t>(resource));
  }
  return resources;
}

class RegisterLabelling {
 public:
  RegisterLabelling(Pricer& pricer, const Ranges& ranges, const ListOptions& options,
                    Trails& trails)
      : graph_(pricer.graph()),
        ranges_(ranges),
        options_(options),
        trails_(trails),
        allowance_(pricer.allowance()),
        registers_(graph_.registers),
        register_ranges_(graph_, {registers_, graph_.starts, graph_.steps}, allowance_),
        resources_(further_resources(graph_)),
        dominance_(registers_, resources_, allowance_),
        width_(dominance_.row_width()),
        max_labels_(options.width),
        lists_(graph_.items()),
        own_row_(width_),
        row_(width_),
        contexts_(registers_.size()),
        numbers_(registers_.size()) {
    if (!graph_.has_hulls()) return;
    pricer.pass_up(prices_in(graph_.resources));
    pricer.pass_down(static_cast<double>(options.level));
    hulls_ = &pricer.hulls();
    needed_ = std::max(static_cast<double>(options.level) - pricer.constant(), -DBL_MAX);
  }

  ListResult run() && {
    lists_[0] = {{{0, 0, 0, 0, 0, 0}}, Vector<Real>(width_)};
    for (std::size_t i = 0; i < registers_.size(); ++i)
      lists_[0].rows[1 + i] = registers_[i].identity();
    Vector<std::uint32_t> users(graph_.items());
    for (const Edge& edge : graph_.edges) {
      ++users[edge.a];
      ++users[edge.b];
    }
    TrailSweeper sweeper(trails_);
    const Vector<EdgeId> first = graph_.first_edges();
    for (Item item = 1; item <= graph_.root() && !has_given_up(); ++item) {
      build(item, first[item], first[item + 1]);
      for (EdgeId id = first[item]; id < first[item + 1]; ++id) {
        for (const Item operand : {graph_.edges[id].a, graph_.edges[id].b}) {
          if (operand != 0 && --users[operand] == 0)
            bytes_ -= std::exchange(lists_[operand], {}).bytes();
        }
      }
      sweeper.collect_if_due([&](const Trails::Visit& visit) {
        for (RegisterLabels& list : lists_) {
          for (RegisterLabel& label : list.labels) visit(label.trail);
        }
      });
    }
    return answers();
  }

 private:
  /// A label of the longer list of a join, in the doubles that bounds are found in.
  struct Partner {
    std::int64_t weight;
    double value;
    double x;
    std::uint32_t index;
  };
  struct Band {
    std::size_t end;
    MinMax<double> numbers;
  };
  /// The edge in hand.
  struct Join {
    EdgeId id;
    Item result;
    const RegisterLabels* shorter;
    const RegisterLabels* longer;
    double start;  ///< of the first register
    double step;
  };

  bool has_given_up() const { return was_truncated_ && options_.beam == 0; }

  void set_windows(Item item) {
    const auto window_for = [&](std::int32_t resource) -> MinMax<Real> {
      const std::int64_t limit = graph_.resources[resource].limit;
      const std::int32_t coordinate = ranges_.coordinates[resource];
      if (coordinate < 0)
        return {-HUGE_VALL, item == graph_.root()
                                ? static_cast<Real>(graph_.resources[resource].max_fitting())
                                : HUGE_VALL};
      const Ranges::Range& range = ranges_.of(item)[coordinate];
      const std::int64_t unseen =
          coordinate == 0 && options_.min_weight ? limit - *options_.min_weight : 0;
      return {static_cast<Real>(std::min(range.always_fitting - unseen, range.max)),
              static_cast<Real>(range.max_fitting)};
    };
    const MinMax<Real> of_weight = window_for(weight_resource);
    weights_ = {static_cast<std::int64_t>(of_weight.min), static_cast<std::int64_t>(of_weight.max)};
    windows_.clear();
    for (const std::int32_t resource : resources_) windows_.push_back(window_for(resource));
    for (std::size_t i = 0; i < registers_.size(); ++i)
      contexts_[i] = register_ranges_.of(item)[i].contexts;
  }

  void build(Item item, EdgeId first, EdgeId end) {
    if (register_ranges_.of(item)[0].contexts.empty()) return;
    set_windows(item);
    candidates_.labels.clear();
    candidates_.rows.clear();
    due_ = spare_candidates;
    for (EdgeId id = first; id < end && !has_given_up(); ++id) {
      if (hulls_ == nullptr || hulls_->value_through(id) >= needed_) add_edge(id);
    }
    thin_out();
    for (RegisterLabel& label : candidates_.labels)
      label.trail = trails_.join(trails_.join(label.trail, label.edge_trail), label.other_trail);
    bytes_ += candidates_.bytes();
    allowance_.context().memory.need(2 * (bytes_ + trails_.bytes()), "the lists");
    lists_[item] = candidates_;
  }

  void thin_out() {
    dominance_.thin_out(candidates_, contexts_);
    if (candidates_.size() > max_labels_) {
      was_truncated_ = true;
      dominance_.keep_beam(candidates_, max_labels_ = options_.beam);
    }
    due_ = 2 * candidates_.size() + spare_candidates;
    allowance_.context().memory.need(bytes_ + 6 * candidates_.bytes(), "the lists");
  }

  void lay_out_partners(const Join& join, bool in_bands) {
    partners_.clear();
    for (std::uint32_t i = 0; i < join.longer->size(); ++i) {
      const RegisterLabel& label = join.longer->labels[i];
      partners_.push_back(
          {label.weight, label.value, static_cast<double>(join.longer->rows[i * width_ + 1]), i});
    }
    bands_.clear();
    if (!in_bands) return bands_.push_back({partners_.size(), {}});
    allowance_.spend(work_per_made_label * static_cast<double>(partners_.size()));
    std::ranges::stable_sort(partners_, {}, &Partner::x);
    for (std::size_t first = 0, end = 0; first < partners_.size(); first = end) {
      // A band does not cut through labels with one x, of which distances give many.
      const double last =
          partners_[std::min(first + partners_.size() / bands, partners_.size() - 1)].x;
      const auto from = partners_.begin() + static_cast<std::ptrdiff_t>(first);
      const auto to = last == from->x ? std::ranges::upper_bound(partners_, last, {}, &Partner::x)
                                      : std::ranges::lower_bound(partners_, last, {}, &Partner::x);
      end = static_cast<std::size_t>(to - partners_.begin());
      bands_.push_back({end, {from->x, to[-1].x}});
      std::ranges::stable_sort(from, to, std::greater(), &Partner::value);
    }
  }

  /// With one register: the most that the join and the rest of an answer add to two labels' values.
  /// It is convex or rising in either x.
  double added_value(const Join& join, double a, double b) const {
    const Transfer<double> next = along_edge(registers_[0], a, b, join.start, join.step);
    if (!next.is_allowed) return -HUGE_VAL;
    return hulls_->worth(0) * next.paid + hulls_->value_outside(join.result, &next.number);
  }

  void add_edge(EdgeId id) {
    const Edge& edge = graph_.edges[id];
    Join join{id,
              edge.result,
              &lists_[edge.a],
              &lists_[edge.b],
              static_cast<double>(graph_.starts_of(id)[0]),
              static_cast<double>(graph_.steps_of(id)[0])};
    if (join.shorter->size() > join.longer->size()) std::swap(join.shorter, join.longer);
    if (join.shorter->size() == 0) return;
    std::ranges::fill(own_row_, 0);
    own_row_[0] = graph_.plain_profit(id);
    for (const auto& [resource, amount] : graph_.uses_of(id)) {
      const auto place = std::ranges::lower_bound(resources_, resource);
      if (place != resources_.end() && *place == resource)
        own_row_[1 + registers_.size() + (place - resources_.begin())] = static_cast<Real>(amount);
    }
    const bool has_quick_bound = hulls_ != nullptr && registers_.size() == 1;
    const bool in_bands = has_quick_bound && join.shorter->size() >= labels_worth_bands;
    lay_out_partners(join, in_bands);
    for (std::uint32_t i = 0; i < join.shorter->size() && !has_given_up(); ++i) {
      const std::int64_t room = weights_.max - edge.weight - join.shorter->labels[i].weight;
      const auto x = static_cast<double>(join.shorter->rows[i * width_ + 1]);
      const double lacking =
          has_quick_bound ? needed_ - hulls_->own_value(id) - join.shorter->labels[i].value : 0;
      std::size_t tried = 0;
      std::size_t at = 0;
      for (const Band& band : bands_) {
        const double least = !in_bands ? -HUGE_VAL
                                       : lacking - std::max(added_value(join, x, band.numbers.min),
                                                            added_value(join, x, band.numbers.max));
        for (; at < band.end && partners_[at].value >= least; ++at, ++tried) {
          const Partner& partner = partners_[at];
          if (partner.weight <= room &&
              (!has_quick_bound || partner.value + added_value(join, x, partner.x) >= lacking))
            add_pair(join, i, partner.index);
        }
        at = band.end;
      }
      allowance_.spend(work_per_tried_pair * static_cast<double>(tried + 2 * bands_.size()));
      allowance_.context().stats.pairs += tried;
      if (candidates_.size() > due_) thin_out();
    }
  }

  /// For the row in hand, which is a whole answer's. False if they break a limit.
  bool pays_penalties() {
    if (graph_.penalties.empty()) return true;
    excess_.assign(graph_.first_cap(), -HUGE_VALL);
    for (std::size_t i = 0; i < resources_.size(); ++i)
      excess_[resources_[i]] = row_[1 + registers_.size() + i] -
                               static_cast<Real>(graph_.resources[resources_[i]].limit);
    MasterColumn answer;
    settle_penalties(graph_, excess_, answer);
    row_[0] -= answer.penalty;
    return !answer.is_ruled_out;
  }

  void add_pair(const Join& join, std::uint32_t of_shorter, std::uint32_t of_longer) {
    const Edge& edge = graph_.edges[join.id];
    const RegisterLabel& a = join.shorter->labels[of_shorter];
    const RegisterLabel& b = join.longer->labels[of_longer];
    const Real* const row_a = &join.shorter->rows[of_shorter * width_];
    const Real* const row_b = &join.longer->rows[of_longer * width_];
    const std::size_t first_use = 1 + registers_.size();
    row_[0] = own_row_[0] + row_a[0] + row_b[0];
    for (std::size_t i = first_use; i < width_; ++i) row_[i] = own_row_[i] + row_a[i] + row_b[i];
    double value = hulls_ == nullptr ? 0 : hulls_->own_value(join.id) + a.value + b.value;
    for (std::size_t i = 0; i < registers_.size(); ++i) {
      const Register& own = registers_[i];
      auto [x, paid, is_allowed] =
          along_edge(own, row_a[1 + i], row_b[1 + i], graph_.starts_of(join.id)[i],
                     graph_.steps_of(join.id)[i]);
      if (!is_allowed) return;
      if (join.result == graph_.root() && !own.is_slack())
        paid += own.last_context(1) * std::exchange(x, 0);
      numbers_[i] = static_cast<double>(row_[1 + i] = useful_part_of(x, own, contexts_[i]));
      row_[dominance_.account_of(i)] += dominance_.account_of(i) == 0 ? paid : -paid;
      if (hulls_ != nullptr) value += hulls_->worth(i) * static_cast<double>(paid);
    }
    for (std::size_t i = first_use; i < width_; ++i) {
      if (row_[i] > windows_[i - first_use].max) return;
      row_[i] = std::max(row_[i], windows_[i - first_use].min);
    }
    if (join.result == graph_.root() && !pays_penalties()) return;
    const double bound =
        hulls_ == nullptr ? 0 : value + hulls_->value_outside(join.result, numbers_.data());
    if (bound < needed_) return;
    allowance_.context().make_room(candidates_.rows, width_, "the lists");
    for (const Real number : row_) candidates_.rows.push_back(number);
    candidates_.labels.push_back({std::max(edge.weight + a.weight + b.weight, weights_.min), value,
                                  bound - needed_, a.trail, b.trail, edge.trail});
  }

  ListResult answers() const {
    ListResult result{{}, was_truncated_};
    const RegisterLabels& all = lists_.back();
    for (std::size_t i = 0; i < all.size(); ++i)
      result.answers.push_back({all.labels[i].weight, all.rows[i * width_], all.labels[i].trail});
    keep_undominated(result.answers);
    if (!options_.min_weight && !result.answers.empty())
      result.answers.erase(result.answers.begin(), result.answers.end() - 1);
    return result;
  }

  const Graph& graph_;
  const Ranges& ranges_;
  const ListOptions& options_;
  Trails& trails_;
  Allowance& allowance_;
  std::span<const Register> registers_;
  RegisterRanges<Real> register_ranges_;
  Vector<std::int32_t> resources_;  // whose uses a row holds
  RegisterDominance dominance_;
  std::size_t width_;  // of a row
  std::size_t max_labels_;
  const RegisterPricer* hulls_ = nullptr;
  double needed_ = -DBL_MAX;  // the Lagrangian value that reaches the level

  Vector<RegisterLabels> lists_;
  double bytes_ = 0;
  bool was_truncated_ = false;

  // Of the item in hand. Up to the least of a window, any completion fits; above it, none.
  MinMax<std::int64_t> weights_;
  Vector<MinMax<Real>> windows_;
  RegisterLabels candidates_;
  std::size_t due_ = 0;
  Vector<Partner> partners_;
  Vector<Band> bands_;
  Vector<Real> own_row_;
  Vector<Real> row_;
  Vector<Real> excess_;
  Vector<MinMax<Real>> contexts_;
  Vector<double> numbers_;
};

}  // namespace

ListResult answers_with_registers(Pricer& pricer, const ListOptions& options, Trails& trails) {
  const std::optional<Ranges> ranges = ranges_of(pricer.graph(), pricer.allowance());
  if (!ranges) return {.answers = {}, .was_truncated = true};
  return RegisterLabelling(pricer, *ranges, options, trails).run();
}

}  // namespace tka::detail
