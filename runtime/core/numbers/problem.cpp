#include "core/numbers/problem.hpp"

#include <algorithm>
#include <string>

#include "core/data/letters.hpp"
#include "core/numbers/scaled_amounts.hpp"

namespace tka::detail {
namespace {

constexpr double work_a_letter = 20;

/// By set, then vertex: whether the vertex is too heavy for the set. Checks the weights on the way.
std::vector<bool> unusable_entries(const Request& request) {
  const Signature& signature = request.program.signature;
  const std::size_t vertices = request.tree.size();
  std::vector<bool> unusable(signature.sets.size() * vertices);
  std::size_t entry = 0;
  for (const ChosenSet& set : signature.sets) {
    for (std::size_t vertex = 0; vertex < vertices; ++vertex, ++entry) {
      const Number weight = request.amount_at(set.costs, vertex);
      if (sign_of(weight) < 0) {
        const auto name = set.costs.column < 0 ? set.name : signature.columns[set.costs.column];
        throw InputError("'" + std::string(name) + "' has the negative weight " +
                         weight.to_string() + " at vertex " + std::to_string(vertex));
      }
      if (request.capacity && compare(weight, *request.capacity) > 0) unusable[entry] = true;
    }
  }
  return unusable;
}

class ProblemBuilder {
 public:
  ProblemBuilder(const Request& request, const Rules& rules, Context& context)
      : request_(request),
        rules_(rules),
        context_(context),
        unusable_(unusable_entries(request)),
        weights_(request, &ChosenSet::costs, unusable_, request.capacity, context),
        profits_(request, &ChosenSet::earns, unusable_, {}, context) {}

  AnyProblem build() {
    if (weights_.is_narrow() && profits_.is_narrow()) return build_in<std::int64_t>();
    return build_in<Wide>();
  }

 private:
  template <class Int>
  std::optional<Int> capacity() const {
    if (!request_.capacity) return {};
    const Wide limit = weights_.scale().limit(*request_.capacity, Rounding::down);
    if constexpr (IsWide<Int>) {
      return limit;
    } else {
      return limit.narrow();
    }
  }

  /// None if it is heavier than the capacity.
  template <class Int>
  std::optional<BasicOption<Int>> option_for(std::size_t entry, std::size_t vertices,
                                             const Letter& letter,
                                             const std::optional<Int>& max_weight) const {
    BasicOption<Int> option{0, 0, letter.key, letter.sets, false};
    for (unsigned sets = letter.sets; sets != 0; sets >>= 1, entry += vertices) {
      if ((sets & 1) == 0) continue;
      const Int weight = weights_.at<Int>(entry);
      if (unusable_[entry] || (max_weight && weight > *max_weight - option.weight)) return {};
      option.weight += weight;
      option.profit += profits_.at<Int>(entry);
    }
    option.is_member = option.weight != 0 || option.profit != 0;
    return option;
  }

  template <class Int>
  BasicProblem<Int> build_in() {
    const std::size_t vertices = request_.tree.size();
    const Curried& tree = request_.tree.shape().curried(rules_.automaton().order_matters);
    const std::optional<Int> max_weight = capacity<Int>();
    BasicInstance<Int> instance{&tree, &rules_, 0, false, {}, {0}};
    instance.options.reserve(2 * vertices + 1);
    instance.first_option.reserve(static_cast<std::size_t>(tree.size()) + 1);

    Letters letters(request_, rules_, static_cast<int>(request_.program.signature.sets.size()));
    const auto add_options = [&](Vertex vertex) {
      const std::vector<Letter>& own = letters.of(vertex);
      context_.deadline.tick(work_a_letter * static_cast<double>(own.size()));
      context_.make_room(instance.options, own.size(), "the options");
      Int heaviest = 0;
      for (const Letter& letter : own) {
        auto option = option_for(static_cast<std::size_t>(vertex), vertices, letter, max_weight);
        if (!option) continue;
        heaviest = std::max(heaviest, option->weight);
        instance.options.push_back(std::move(*option));
      }
      instance.capacity = saturating_add(instance.capacity, heaviest);
    };
    for (Node node = 0; node < tree.size(); ++node) {
      if (tree.is_leaf(node) && rules_.states() > 0) {
        if (tree.vertex(node) == instance.vertices()) {
          instance.options.push_back({0, 0, rules_.key(rules_.automaton().top, 0), 0, false});
        } else {
          add_options(tree.vertex(node));
        }
      }
      if (instance.options.size() > std::numeric_limits<std::int32_t>::max()) {
        throw LimitError("the tree has too many vertices for so many chosen sets");
      }
      instance.first_option.push_back(static_cast<std::uint32_t>(instance.options.size()));
    }
    if (max_weight) instance.capacity = std::min(instance.capacity, *max_weight);
    return {std::move(instance), weights_.scale(), profits_.scale(), profits_.are_whole()};
  }

  const Request& request_;
  const Rules& rules_;
  Context& context_;
  std::vector<bool> unusable_;
  ScaledAmounts weights_;
  ScaledAmounts profits_;
};

}  // namespace

AnyProblem make_problem(const Request& request, const Rules& rules, Context& context) {
  return ProblemBuilder(request, rules, context).build();
}

}  // namespace tka::detail
