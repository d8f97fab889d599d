#include "core/query/direct_rows.hpp"

#include <algorithm>
#include <array>

#include "core/model/lines.hpp"
#include "core/query/paper_methods.hpp"
#include "core/search/tree_fixing.hpp"

namespace tka::detail {
namespace {

bool has_plain_amounts(const Request& request) {
  const Model& model = request.model();
  const auto is_plain = [](const ChosenSet& set) {
    return set.costs.expression < 0 && set.earns.expression < 0;
  };
  return model.objective < 0 && model.limits.empty() && model.derived_labels.empty() &&
         request.data.labels.empty() && request.program.automaton.counters.empty() &&
         std::ranges::all_of(request.program.signature.sets, is_plain);
}

bool asks_for_the_best_alone(const Options& options) {
  return !options.frontier && options.each == Each::none && !options.min_profit &&
         !options.exact_weight && options.epsilon == 0 && options.method == Method::automatic &&
         options.index == Index::automatic && !options.standing;
}

double work_allowed(const Request& request, const Context& context) {
  const auto vertices = static_cast<Vertex>(request.tree.size());
  return work_for_short_rows(vertices, true,
                             is_worth_fixing_on_the_tree(vertices, *request.program.plan, context));
}

class AmountReader {
 public:
  /// It stands for a number that is not whole, or not small.
  static constexpr std::int64_t unsuitable = ShortRun::max_profits;

  AmountReader(const Amount& amount, const Data& data)
      : column_(amount.column < 0 ? nullptr : &data.columns[amount.column]),
        constant_(checked(amount.constant)) {}

  std::int64_t operator[](std::size_t vertex) const {
    return column_ == nullptr ? constant_ : checked((*column_)[vertex]);
  }

 private:
  static std::int64_t checked(const Number& number) {
    const std::int64_t digits = number.digits();
    return number.decimals() == 0 && digits > -unsuitable && digits < unsuitable ? digits
                                                                                 : unsuitable;
  }

  const Numbers* column_;
  std::int64_t constant_;
};

/// Most columns that are unsuitable show it at once, before the rows have been set up for nothing.
bool first_numbers_suit(const Request& request) {
  return std::ranges::none_of(request.data.columns, [](const Numbers& column) {
    return column[0].decimals() != 0 || column[column.size() - 1].decimals() != 0;
  });
}

}  // namespace

bool DirectRows::may_serve(const Request& request, const Options& options, Context& context) {
  const Program& program = request.program;
  return context.may_use(Technique::direct_rows) && context.may_use(Technique::short_rows) &&
         request.capacity && request.capacity->decimals() == 0 && request.tree.size() > 0 &&
         program.automaton.states > 0 && !program.plan->lines.empty() &&
         has_plain_amounts(request) && first_numbers_suit(request) &&
         asks_for_the_best_alone(options) &&
         ShortRun::may_finish(*program.plan, program.automaton.states,
                              static_cast<Vertex>(request.tree.size()), request.capacity->digits(),
                              work_allowed(request, context), context);
}

DirectRows::DirectRows(const Request& request, Context& context)
    : program_(request.program),
      tree_(request.tree),

      rules_(program_.automaton, std::ssize(tree_.parents()), context),
      run_(tree_.shape().curried(program_.automaton.order_matters), rules_, *program_.plan) {
  Vector<Letter> letters;
  add_letters(request, rules_, 0, letters);
  const std::size_t width = program_.plan->lines.size();
  Lines(program_.plan->lines).assign(letters, [&](std::size_t line, const Letter& letter) {
    lines_.push_back({line, letter.sets});
    for (std::size_t at = line; at + width < run_.lines().size(); at += width)
      run_.lines()[at] = {0, 0, letter.sets};
  });
  run_.lines().back().weight = 0;
}

// The first set of a line overwrites its numbers, and the others add to them.
bool DirectRows::read_set(std::size_t set, const Data& data, bool wants_sets, Sums& sizes) {
  std::array<std::pair<std::size_t, bool>, max_states_in_passes> lines;
  auto* end = lines.data();
  for (const auto [number, sets] : lines_) {
    if ((sets >> set & 1) != 0) *end++ = {number, std::cmp_equal(std::countr_zero(sets), set)};
  }
  const AmountReader costs(program_.signature.sets[set].costs, data);
  const AmountReader earns(program_.signature.sets[set].earns, data);
  const std::size_t width = program_.plan->lines.size();
  const std::size_t vertices = tree_.size();
  Decision* const decisions = run_.lines().data();
  for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
    const std::int64_t weight = costs[vertex];
    const std::int64_t profit = earns[vertex];
    sizes = {sizes.weight + weight, sizes.profit + std::abs(profit)};
    // A member that may change no total is for drop_idle_members to look into.
    if (weight < 0 || weight == AmountReader::unsuitable || sizes.profit >= ShortRun::max_profits ||
        (weight == 0 && profit <= 0 && wants_sets))
      return false;
    for (const auto& [line, is_first] : std::span(lines.data(), end)) {
      Decision& own = decisions[vertex * width + line];
      own.profit = static_cast<std::int32_t>(profit + (is_first ? 0 : own.profit));
      own.weight = static_cast<std::uint16_t>(
          std::min<std::int64_t>(weight + (is_first ? 0 : own.weight), ShortRow::never));
    }
  }
  return true;
}

bool DirectRows::solve(const Request& request, bool wants_sets, Context& context,
                       Findings& findings) {
  Sums sizes{0, 0};
  for (std::size_t set = 0; set < program_.signature.sets.size(); ++set) {
    if (!read_set(set, request.data, wants_sets, sizes)) return false;
  }
  context.deadline.poll();
  std::optional<Solution> solution =
      run_.solve(std::min(request.capacity.value().digits(), sizes.weight), false,
                 {.sets = wants_sets}, work_allowed(request, context), context);
  if (!solution || !solution->answer) return false;
  context.count(Technique::direct_rows);
  findings.answer = {solution->answer->weight, solution->answer->profit};
  findings.bound = solution->answer->profit;
  findings.sets = std::move(solution->answer->sets);
  findings.is_proven = true;
  return true;
}

}  // namespace tka::detail
