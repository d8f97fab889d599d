#include "milp/register_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "tka/error.hpp"

namespace tkac {
namespace {

using tka::Relation;
using tka::Vertex;
using tka::detail::ChoiceId;
using tka::detail::Rational;
using tka::detail::Register;

class RegisterRows {
 public:
  RegisterRows(const tka::detail::RegisterSum& sum, const tka::Tree& tree,
               const tka::detail::Choices& choices, MilpBuilder& out)
      : sum_(sum), tree_(tree), choices_(choices), out_(out), first_(out.variables()) {}

  /// The share that arrives at a vertex goes to the choice that it takes, which passes a part on.
  Earnings chain() {
    for (ChoiceId id = 0; id < choices_.begin(choices_.top()); ++id) add_variable("share", id);
    const auto factor_of = [&](ChoiceId id) { return sum_.steps[id].to_digits(17); };
    std::vector<Rational> greatest_past(tree_.size());
    Sum earned;
    for (const Vertex vertex : tree_.top_down()) {
      const Vertex parent = tree_.parents()[vertex];
      const Rational greatest = parent < 0 ? 1 : greatest_past[parent];
      Sum arriving;
      for (const ChoiceId id : choices_of(vertex)) {
        arriving[first_ + id] = 1;
        out_.add_row("taken", {{first_ + id, 1}, {out_.taken(id), -greatest}}, Relation::at_most,
                     0);
        greatest_past[vertex] =
            std::max(greatest_past[vertex],
                     (greatest * factor_of(id)).to_digits(15, tka::detail::Rounding::up));
        if (sum_.has_starts) earned[first_ + id] = sum_.starts[id] * factor_of(id);
      }
      for (const ChoiceId id : choices_of(parent)) arriving[first_ + id] = -factor_of(id);
      out_.add_row("arrives", arriving, Relation::equal, parent < 0 ? 1 : 0);
    }
    Earnings all{{sum_.account, std::move(earned)}};
    for (const auto& [account, starts] : sum_.of_limits) {
      for (std::size_t term = 0; term < starts.size(); ++term)
        all[account][first_ + starts.choices[term]] =
            starts.amounts[term] * factor_of(starts.choices[term]);
    }
    return all;
  }

  /// Each client's weight flows along the edges to a centre, unless it pays its cap.
  Sum flow() {
    for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) {
      add_variable("up", vertex);
      add_variable("down", vertex);
    }
    const Rational all_weight = sum_.starts.sum();
    Sum earned;
    for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) {
      const std::size_t absorbed = add_variable("absorbed", vertex);
      Sum balance{{absorbed, -1}};
      Sum room{{absorbed, 1}};
      const auto add_edge = [&](Vertex lower, int inwards) {
        const std::size_t up = first_ + 2 * static_cast<std::size_t>(lower);
        balance[up] = inwards;
        balance[up + 1] = -inwards;
        earned[up] = earned[up + 1] = -length_above(lower);
      };
      if (tree_.parents()[vertex] >= 0) add_edge(vertex, -1);
      for (const Vertex child : tree_.children(vertex)) add_edge(child, 1);
      for (const ChoiceId id : choices_of(vertex)) {
        if (sum_.is_centre[id] != 0) room[out_.taken(id)] += -all_weight;
        balance[out_.taken(id)] += sum_.starts[id];
        if (sum_.is_client[id] == 0 || !sum_.is_optional) continue;
        const std::size_t capped = add_part_of("capped", id);
        balance[capped] = -sum_.starts[id];
        earned[capped] = sum_.amounts[id];
      }
      out_.add_row("weight", balance, Relation::equal, 0);
      out_.add_row("centre", room, Relation::at_most, 0);
    }
    return earned;
  }

  /// A client is covered only if a centre within its radius is taken.
  Sum cover() {
    Sum earned;
    for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) {
      for (const ChoiceId id : choices_of(vertex)) {
        if (sum_.is_client[id] == 0) continue;
        Sum row = less_centres_within(vertex, {sum_.starts[id], sum_.is_strict});
        const std::size_t covered = sum_.is_optional ? add_part_of("covered", id) : out_.taken(id);
        if (sum_.is_optional) earned[covered] = sum_.amounts[id];
        row[covered] += 1;
        out_.add_row(sum_.is_optional ? "near" : line(), row, Relation::at_most, 0);
      }
    }
    return earned;
  }

  /// Each vertex has the sum down its path.
  void path_limit(tka::detail::Context& context) {
    tka::detail::Form loads{tka::detail::Vector<ChoiceId>(choices_.size()), sum_.steps};
    std::iota(loads.choices.begin(), loads.choices.end(), 0);
    const JustBelow below(loads, context);
    for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) add_variable("path", vertex);
    std::vector<Rational> greatest(tree_.size());
    for (const Vertex vertex : tree_.top_down()) {
      const Vertex parent = tree_.parents()[vertex];
      Sum balance{{first_ + vertex, -1}};
      Sum excess{{first_ + vertex, 1}};
      if (parent >= 0) {
        balance[first_ + parent] = 1;
        greatest[vertex] = greatest[parent];
      }
      for (const ChoiceId id : choices_of(vertex)) {
        balance[out_.taken(id)] += sum_.steps[id];
        greatest[vertex] += sum_.steps[id];
      }
      for (const ChoiceId id : choices_of(vertex))
        excess[out_.taken(id)] += -(sum_.is_client[id] == 0 ? greatest[vertex]
                                    : sum_.is_strict        ? below(sum_.starts[id])
                                                            : sum_.starts[id]);
      out_.add_row("path", balance, Relation::equal, 0);
      out_.add_row(line(), excess, Relation::at_most, 0);
    }
  }

 private:
  /// None for the parent of a root.
  std::vector<ChoiceId> choices_of(Vertex vertex) const {
    std::vector<ChoiceId> ids(vertex < 0 ? 0 : choices_.end(vertex) - choices_.begin(vertex));
    if (!ids.empty()) std::iota(ids.begin(), ids.end(), choices_.begin(vertex));
    return ids;
  }
  /// A vertex with no choice leaves no answer anyway.
  Rational length_above(Vertex vertex) const { return sum_.steps[choices_.begin(vertex)]; }
  std::string line() const { return fmt::format("line{}", sum_.line); }

  std::size_t add_variable(std::string_view name, std::int64_t number) {
    return out_.add_variable(fmt::format("{}{}_{}", name, first_, number));
  }
  /// A variable that is at most a choice's.
  std::size_t add_part_of(std::string_view name, ChoiceId id) {
    const std::size_t part = add_variable(name, id);
    out_.add_row("taken", {{part, 1}, {out_.taken(id), -1}}, Relation::at_most, 0);
    return part;
  }

  Sum less_centres_within(Vertex client, const tka::detail::Ceiling& radius) {
    struct Visit {
      Vertex vertex;
      Vertex from;
      Rational distance;
    };
    Sum centres;
    for (std::vector<Visit> open{{client, -1, 0}}; !open.empty();) {
      const Visit visit = std::move(open.back());
      open.pop_back();
      if (!radius.admits(visit.distance)) continue;
      for (const ChoiceId id : choices_of(visit.vertex)) {
        if (sum_.is_centre[id] != 0) centres[out_.taken(id)] += -1;
      }
      const auto go_to = [&](Vertex next, Vertex lower) {
        if (next >= 0 && next != visit.from)
          open.push_back({next, visit.vertex, visit.distance + length_above(lower)});
      };
      go_to(tree_.parents()[visit.vertex], visit.vertex);
      for (const Vertex child : tree_.children(visit.vertex)) go_to(child, child);
    }
    return centres;
  }

  const tka::detail::RegisterSum& sum_;
  const tka::Tree& tree_;
  const tka::detail::Choices& choices_;
  MilpBuilder& out_;
  std::size_t first_;  // of its variables
};

}  // namespace

Earnings add_register_rows(const tka::detail::RegisterSum& sum, const tka::Tree& tree,
                           const tka::detail::Choices& choices, MilpBuilder& out,
                           tka::detail::Context& context) {
  RegisterRows rows(sum, tree, choices, out);
  if (sum.kind == Register::Kind::path_product) return rows.chain();
  if (sum.kind == Register::Kind::distance) return {{sum.account, rows.flow()}};
  if (sum.kind != Register::Kind::slack) {
    throw tka::InputError(fmt::format(
        "this model cannot be exported: {} has no compact MILP, since it needs a variable for each "
        "pair of vertices; 'tkac solve' solves it",
        sum.kind == Register::Kind::pairs ? "a sum over pairs" : "a product over a subtree"));
  }
  if (sum.distance != Register::none) return {{sum.account, rows.cover()}};
  rows.path_limit(context);
  return {};
}

}  // namespace tkac
