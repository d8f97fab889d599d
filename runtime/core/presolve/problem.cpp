#include "core/presolve/problem.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <string>
#include <utility>

#include "core/model/letters.hpp"
#include "core/presolve/counts.hpp"

namespace tka::detail {
namespace {

constexpr double work_a_letter = 20;

/// By set, then vertex: whether the vertex is too heavy for the set. Checks the weights on the way.
Marks unusable_entries(const Request& request) {
  const Signature& signature = request.program.signature;
  const std::size_t vertices = request.tree.size();
  Marks unusable(signature.sets.size() * vertices);
  const std::int64_t surely_fits =
      !request.capacity ? infinity
                        : Decimal::of(*request.capacity).at(0).narrow().value_or(infinity);
  std::size_t entry = 0;
  for (const ChosenSet& set : signature.sets) {
    for (std::size_t vertex = 0; vertex < vertices; ++vertex, ++entry) {
      const Number weight = request.amount_at(set.costs, vertex);
      if (weight.decimals() == 0 && weight.digits() >= 0 && weight.digits() <= surely_fits)
        continue;
      if (sign_of(weight) < 0) {
        const auto name = set.costs.column < 0 ? set.name : signature.columns[set.costs.column];
        throw InputError("'" + std::string(name) + "' has the negative weight " +
                         weight.to_string() + " at vertex " + std::to_string(vertex));
      }
      if (request.capacity && compare(weight, *request.capacity) > 0) unusable[entry] = 1;
    }
  }
  return unusable;
}

/// What each vertex costs, or earns, in each chosen set: by set, then vertex. Entries that are
/// `unusable` count as 0, and so do not set the scale.
Counts count_amounts(const Request& request, Amount ChosenSet::*kind, const Marks& unusable,
                     Context& context) {
  const auto all = [&](auto visit) {
    std::size_t index = 0;
    const std::size_t vertices = request.tree.size();
    for (const ChosenSet& set : request.program.signature.sets) {
      for (std::size_t vertex = 0; vertex < vertices; ++vertex, ++index) {
        if (unusable[index] == 0 &&
            !visit(index, Rational::of(request.amount_at(set.*kind, vertex))))
          return false;
      }
    }
    return true;
  };
  const bool are_weights = kind == &ChosenSet::costs;
  Counts counts = count_exactly(unusable.size(), all,
                                are_weights ? max_total_weight : max_total_profit, context)
                      .value();
  if (are_weights && request.capacity) return counts;
  Wide total;
  for (const Wide& count : counts.wide) total += abs(count);
  for (std::size_t i = 0; !counts.scale.is_small() && i < counts.narrow.size(); ++i)
    total += std::abs(counts.narrow[i]);
  if (total != 0 && !std::isfinite(counts.scale.value(total).to_double()))
    throw InputError("the numbers add up to more than a double can hold");
  return counts;
}

/// A function like `Counts::at`, which a loop that stores integers can keep in registers.
template <class Int>
auto reader_of(const Counts& counts) {
  if constexpr (IsWide<Int>) {
    return [&counts](std::size_t entry) { return counts.at<Wide>(entry); };
  } else {
    return [narrow = counts.narrow.data()](std::size_t entry) { return narrow[entry]; };
  }
}

class ProblemBuilder {
 public:
  ProblemBuilder(const Request& request, const Rules& rules, Context& context)
      : request_(request),
        rules_(rules),
        context_(context),
        unusable_(unusable_entries(request)),
        weights_(count_amounts(request, &ChosenSet::costs, unusable_, context)),
        profits_(count_amounts(request, &ChosenSet::earns, unusable_, context)) {}

  AnyProblem build() {
    if (weights_.are_narrow() && profits_.are_narrow()) return build_in<std::int64_t>();
    return build_in<Wide>();
  }

 private:
  template <class Int>
  std::optional<Int> capacity() const {
    if (!request_.capacity) return {};
    const Wide limit = weights_.scale.limit(*request_.capacity, Rounding::down);
    if constexpr (IsWide<Int>) {
      return limit;
    } else {
      return limit.narrow();
    }
  }

  /// A function that writes the options of a vertex that are within the capacity. It moves `out`
  /// past them, and returns the greatest weight.
  template <class Int>
  auto option_writer(const std::optional<Int>& max_weight) const {
    return [weights = reader_of<Int>(weights_), profits = reader_of<Int>(profits_),
            vertices = vertices_, unusable = unusable_.data(), any_unusable = any_unusable_,
            named = (1U << request_.program.signature.sets.size()) - 1,
            has_limit = max_weight.has_value(), limit = max_weight.value_or(0)](
               std::size_t vertex, std::span<const Letter> letters, BasicOption<Int>*& out) {
      Int heaviest = 0;
      for (const auto [key, sets] : letters) {
        Int weight = 0;
        Int profit = 0;
        bool fits = true;
        for (unsigned rest = sets & named; rest != 0 && fits; rest &= rest - 1) {
          const std::size_t entry =
              static_cast<std::size_t>(std::countr_zero(rest)) * vertices + vertex;
          fits = (!any_unusable || unusable[entry] == 0) &&
                 (!has_limit || weights(entry) <= limit - weight);
          if (fits) weight += weights(entry);
          profit += profits(entry);
        }
        if (!fits) continue;
        if (heaviest < weight) heaviest = weight;
        out->is_member = weight != 0 || profit != 0;
        out->weight = std::move(weight);
        out->profit = std::move(profit);
        out->key = key;
        out++->sets = sets;
      }
      return heaviest;
    };
  }

  template <class Int>
  void add_options(std::span<const Node> leaves, Letters& letters,
                   const std::optional<Int>& max_weight, BasicInstance<Int>& instance) {
    const Curried& tree = *instance.tree;
    const std::array top{Letter{rules_.key(rules_.automaton().top, 0), 0}};
    const auto letters_at = [&](Node leaf) {
      return std::cmp_equal(tree.vertex(leaf), vertices_) ? std::span<const Letter>(top)
                                                          : letters.of(tree.vertex(leaf));
    };
    std::size_t count = 0;
    for (const Node leaf : leaves) {
      for (const Counts* counts : {&weights_, &profits_}) {
        if (!counts->narrow.empty()) __builtin_prefetch(counts->narrow.data() + tree.vertex(leaf));
      }
      count += letters_at(leaf).size();
    }
    auto& options = instance.options;
    if (options.size() + count > std::numeric_limits<std::int32_t>::max()) {
      throw LimitError("the tree has too many vertices for so many chosen sets");
    }
    context_.deadline.tick(work_a_letter * static_cast<double>(count));
    context_.make_room(options, count, "the options");
    options.resize(options.size() + count);

    BasicOption<Int>* const first = options.data();
    BasicOption<Int>* end = first + options.size() - count;
    Int total = instance.capacity;
    const auto write_options = option_writer(max_weight);
    for (const Node leaf : leaves) {
      total = saturating_add(
          total, write_options(static_cast<std::size_t>(tree.vertex(leaf)), letters_at(leaf), end));
      instance.first_option[leaf + 1] = static_cast<std::uint32_t>(end - first);
    }
    options.resize(static_cast<std::size_t>(end - first));
    instance.capacity = std::move(total);
  }

  template <class Int>
  BasicProblem<Int> build_in() {
    const Curried& tree = request_.tree.shape().curried(rules_.automaton().order_matters);
    const std::optional<Int> max_weight = capacity<Int>();
    BasicInstance<Int> instance{&tree, &rules_, 0, false, {}, {}};
    instance.options.reserve(2 * vertices_ + 1);
    instance.first_option.resize(static_cast<std::size_t>(tree.size()) + 1);
    Letters letters(request_, rules_, request_.telling_sets());
    if (rules_.states() > 0) {
      tree.for_batches_of_leaves([&](std::span<const Node> leaves) {
        add_options(leaves, letters, max_weight, instance);
      });
    }
    std::uint32_t so_far = 0;
    for (std::uint32_t& first : instance.first_option) first = so_far = std::max(so_far, first);
    if (max_weight) instance.capacity = std::min(instance.capacity, *max_weight);
    return {std::move(instance), weights_.scale, profits_.scale, profits_.are_whole};
  }

  const Request& request_;
  const Rules& rules_;
  Context& context_;
  std::size_t vertices_ = request_.tree.size();
  Marks unusable_;
  bool any_unusable_ = std::ranges::find(unusable_, 1) != unusable_.end();
  Counts weights_;
  Counts profits_;
};

}  // namespace

AnyProblem make_problem(const Request& request, const Rules& rules, Context& context) {
  return ProblemBuilder(request, rules, context).build();
}

}  // namespace tka::detail
