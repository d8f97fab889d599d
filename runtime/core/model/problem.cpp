#include "core/model/problem.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

namespace tka::detail {
namespace {

struct Letter {
  Key key;
  Sets sets;
};

/// The live ways to decide a vertex, for each combination of labels that occurs.
class Letters {
 public:
  Letters(const Request& request, const Rules& rules) : request_(request), rules_(rules) {}

  const std::vector<Letter>& of(Vertex vertex) {
    std::uint64_t labels = 0;
    for (std::size_t i = 0; i < request_.labels.size(); ++i) {
      if (request_.labels[i][static_cast<std::size_t>(vertex)]) labels |= std::uint64_t{1} << i;
    }
    if (last_ == nullptr || labels != last_labels_) {
      auto [known, is_new] = known_.try_emplace(labels);
      if (is_new) known->second = letters_for(labels);
      last_ = &known->second;
      last_labels_ = labels;
    }
    return *last_;
  }

 private:
  std::vector<Letter> letters_for(std::uint64_t labels) const {
    const auto diagram = rules_.automaton().letters;
    const auto named = static_cast<int>(request_.program.signature.sets.size());
    const int chosen = named + rules_.automaton().hidden_sets;
    std::vector<Letter> letters;
    for (std::uint32_t sets = 0; sets < 1U << chosen; ++sets) {
      Branch at = diagram.back();
      while (at.variable != Branch::leaf) {
        const auto bit =
            at.variable < chosen ? sets >> at.variable : labels >> (at.variable - chosen);
        at = diagram[(bit & 1U) != 0 ? at.present : at.absent];
      }
      const Layer layer = rules_.tally().of(sets);
      if (at.absent == dead || layer == dead) continue;
      letters.push_back(
          {rules_.key(at.absent, layer), static_cast<Sets>(sets & ((1U << named) - 1))});
    }
    return letters;
  }

  const Request& request_;
  const Rules& rules_;
  std::unordered_map<std::uint64_t, std::vector<Letter>> known_;
  const std::vector<Letter>* last_ = nullptr;
  std::uint64_t last_labels_ = 0;
};

void check_length(const char* kind, std::string_view name, std::size_t length, const Tree& tree) {
  if (length == tree.size()) return;
  throw InputError(std::string(kind) + " '" + std::string(name) + "' has length " +
                   std::to_string(length) + ", but the tree has " + std::to_string(tree.size()) +
                   " vertices");
}

/// By set, then vertex: whether the vertex cannot be in the set. Checks the weights on the way.
std::vector<bool> unusable_entries(const Request& request, const std::optional<Number>& ruinous) {
  const Signature& signature = request.program.signature;
  std::vector<bool> unusable(signature.sets.size() * request.tree.size());
  std::size_t entry = 0;
  for (const ChosenSet& set : signature.sets) {
    for (std::size_t vertex = 0; vertex < request.tree.size(); ++vertex, ++entry) {
      const Number weight = amount_at(set.costs, request.columns, vertex);
      if (weight.is_exact() ? weight.digits() < 0 : weight.to_double() < 0) {
        const auto name = set.costs.column < 0 ? set.name : signature.columns[set.costs.column];
        throw InputError("'" + std::string(name) + "' has the negative weight " +
                         weight.to_string() + " at vertex " + std::to_string(vertex));
      }
      if ((request.capacity && compare(weight, *request.capacity) > 0) ||
          (ruinous && compare(amount_at(set.earns, request.columns, vertex), *ruinous) < 0)) {
        unusable[entry] = true;
      }
    }
  }
  return unusable;
}

/// A total that stays exact while it can, and loses little when it cannot.
class Total {
 public:
  void add(Number number) {
    exact_ = sum(exact_, number);
    real_ += number.to_double();
  }
  Number value() const {
    return exact_.is_exact() ? exact_ : Number::inexact(static_cast<double>(real_));
  }

 private:
  Number exact_;
  long double real_ = 0;
};

}  // namespace

void check_request(const Request& request) {
  const Signature& signature = request.program.signature;
  if (request.columns.size() != signature.columns.size() ||
      request.labels.size() != signature.labels.size()) {
    throw InputError("the columns and labels do not match the constraint");
  }
  for (std::size_t i = 0; i < request.columns.size(); ++i) {
    check_length("column", signature.columns[i], request.columns[i].size(), request.tree);
  }
  for (std::size_t i = 0; i < request.labels.size(); ++i) {
    check_length("label", signature.labels[i].name, request.labels[i].size(), request.tree);
  }
  if (request.capacity && compare(*request.capacity, 0) < 0) {
    throw InputError("the capacity " + request.capacity->to_string() + " is negative");
  }
}

Problem make_problem(const Request& request, const Rules& rules,
                     const std::optional<Number>& ruinous) {
  const std::size_t n = request.tree.size();
  std::vector<Amount> costs;
  std::vector<Amount> earnings;
  for (const ChosenSet& set : request.program.signature.sets) {
    costs.push_back(set.costs);
    earnings.push_back(set.earns);
  }
  const std::vector<bool> unusable = unusable_entries(request, ruinous);
  const Amounts weights =
      scale_amounts(costs, request.columns, n, unusable, request.capacity, Rounding::up);
  const Amounts profits =
      scale_amounts(earnings, request.columns, n, unusable, {}, Rounding::nearest);

  const Curried& tree = request.tree.shape().curried(rules.automaton().order_matters);
  const std::int64_t capacity =
      request.capacity ? weights.scale.units(*request.capacity, Rounding::down) : most;
  Instance instance{&tree, &rules, capacity, false, {}, {0}};
  instance.options.reserve(2 * n + 1);
  instance.first_option.reserve(static_cast<std::size_t>(tree.size()) + 1);

  const auto add_option = [&](Vertex vertex, const Letter& letter) {
    Option option{0, 0, letter.key, letter.sets, false};
    for (std::size_t set = 0; letter.sets >> set != 0; ++set) {
      if ((letter.sets >> set & 1) == 0) continue;
      const std::int64_t weight = weights.at(set, vertex);
      if (unusable[set * n + vertex] || weight > capacity - option.weight) return;
      option.weight += weight;
      option.profit += profits.at(set, vertex);
    }
    option.is_member = option.weight != 0 || option.profit != 0;
    instance.options.push_back(option);
  };
  Letters letters(request, rules);
  for (Node node = 0; node < tree.size(); ++node) {
    if (tree.is_leaf(node) && rules.states() > 0) {
      const Vertex vertex = tree.vertex(node);
      if (vertex == instance.vertices()) {
        instance.options.push_back({0, 0, rules.key(rules.automaton().top, 0), 0, false});
      } else {
        for (const Letter& letter : letters.of(vertex)) add_option(vertex, letter);
      }
    }
    if (instance.options.size() > std::numeric_limits<std::int32_t>::max()) {
      throw LimitError("the tree has too many vertices for so many chosen sets");
    }
    instance.first_option.push_back(static_cast<std::uint32_t>(instance.options.size()));
  }
  return {std::move(instance), weights.scale, profits.scale, weights.dwarfed, profits.dwarfed};
}

Totals totals_for(const Request& request, std::span<const Sets> sets) {
  Total weight;
  Total profit;
  Sets bit = 1;
  for (const ChosenSet& set : request.program.signature.sets) {
    for (std::size_t vertex = 0; vertex < sets.size(); ++vertex) {
      if ((sets[vertex] & bit) == 0) continue;
      weight.add(amount_at(set.costs, request.columns, vertex));
      profit.add(amount_at(set.earns, request.columns, vertex));
    }
    bit = static_cast<Sets>(bit << 1);
  }
  return {weight.value(), profit.value()};
}

}  // namespace tka::detail
