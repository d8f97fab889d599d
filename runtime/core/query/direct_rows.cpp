#include "core/query/direct_rows.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "core/model/lines.hpp"
#include "core/query/paper_methods.hpp"
#include "core/search/tree_fixing.hpp"

namespace tka::detail {
namespace {

constexpr std::size_t vertices_per_batch = 64;  // more would spare few calls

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

/// Whether they are all whole.
bool read_amounts(const Amount& amount, const Data& data, std::span<const Vertex> vertices,
                  std::int64_t* out) {
  if (amount.column >= 0)
    return data.columns[amount.column].read_whole(vertices, out) == vertices.size();
  std::fill_n(out, vertices.size(), amount.constant);
  return true;
}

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

DirectRows::DirectRows(const Request& request, bool is_kept, Context& context)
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
  if (is_kept) run_.record(work_allowed(request, context), context);
}

bool DirectRows::read_set(std::size_t set, std::span<const Vertex> vertices, const Data& data,
                          bool wants_sets, Sums& sizes) {
  std::array<std::int64_t, vertices_per_batch> costs;
  std::array<std::int64_t, vertices_per_batch> earnings;
  if (!read_amounts(program_.signature.sets[set].costs, data, vertices, costs.data()) ||
      !read_amounts(program_.signature.sets[set].earns, data, vertices, earnings.data()))
    return false;
  constexpr std::int64_t most = ShortRun::max_profits;
  Sums own = sizes;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const std::int64_t weight = costs[i];
    const std::int64_t profit = earnings[i];
    // A member that may change no total is for drop_idle_members to look into.
    if (weight < 0 || weight >= most || profit <= -most || profit >= most ||
        (weight == 0 && profit <= 0 && wants_sets))
      return false;
    own = {own.weight + weight, own.profit + std::abs(profit)};
  }
  if ((sizes = own).profit >= most) return false;

  const std::size_t width = program_.plan->lines.size();
  for (const auto [number, sets] : lines_) {
    if ((sets >> set & 1) == 0) continue;
    // The first set of a line overwrites its numbers, and the others add to them.
    const bool is_first = std::cmp_equal(std::countr_zero(sets), set);
    Decision* const first_line = run_.lines().data() + number;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      Decision& line = first_line[vertices[i] * width];
      line.profit = static_cast<std::int32_t>(earnings[i] + (is_first ? 0 : line.profit));
      line.weight = static_cast<std::uint16_t>(
          std::min<std::int64_t>(costs[i] + (is_first ? 0 : line.weight), ShortRow::never));
    }
  }
  return true;
}

bool DirectRows::solve(const Request& request, bool wants_sets, Context& context,
                       Findings& findings) {
  Sums sizes{0, 0};
  for (std::span rest = tree_.top_down(); !rest.empty();) {
    const std::span batch = rest.first(std::min(rest.size(), vertices_per_batch));
    for (std::size_t set = 0; set < program_.signature.sets.size(); ++set) {
      if (!read_set(set, batch, request.data, wants_sets, sizes)) return false;
    }
    rest = rest.subspan(batch.size());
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
