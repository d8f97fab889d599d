#include "core/relax/priced_registers.hpp"

#include <algorithm>

#include "tka/error.hpp"

namespace tka::detail {
namespace {

/// Of any x or context. A product of three such numbers is still a double, and so what underflows
/// is worth less than `lost_to_underflow`.
constexpr double greatest_number = 1e100;
constexpr double lost_to_underflow = 1e-90;
constexpr double work_to_combine_a_term = 2;

/// The terms of the other kinds are their starts.
bool has_terms_in_steps(const Register& own) { return own.kind == Register::Kind::subtree_product; }

}  // namespace

PricedRegisters::PricedRegisters(const Graph& graph, Allowance& allowance)
    : graph_(graph),
      allowance_(allowance),
      registers_(graph.registers.begin(), graph.registers.end()),
      starts_(graph.starts.begin(), graph.starts.end()),
      steps_(graph.steps.begin(), graph.steps.end()),
      ranges_(graph, {registers_, starts_, steps_}, allowance),
      prices_(registers_.size()) {
  measure();
  Vector<std::size_t> firsts;
  for (std::size_t number = 0; number < graph.registers.size(); ++number) {
    const auto first = std::ranges::find_if(firsts, [&](std::size_t other) {
      return allowance.context().may_use(Technique::shared_registers) &&
             differ_in_terms_alone(other, number);
    });
    owners_.push_back(static_cast<std::size_t>(first - firsts.begin()));
    if (first == firsts.end()) firsts.push_back(number);
  }
  worths_.resize(firsts.size());
  is_combined_.resize(firsts.size());
  if (firsts.size() < registers_.size()) combine();
}

void PricedRegisters::measure() {
  for (std::size_t i = 0; i < registers_.size(); ++i) {
    // Terms of both signs may cancel within an x, but then some item holds them apart.
    double greatest = 0;
    for (Item item = 1; item <= graph_.root(); ++item) {
      const auto& range = ranges_.of(item)[i];
      if (range.contexts.empty()) continue;
      if (!(range.numbers.size() + range.contexts.size() < greatest_number))
        throw InputError("the products grow too large to be searched: keep them below 1e100");
      greatest = std::max(greatest, range.numbers.size() * range.contexts.size());
    }
    const auto& root = ranges_.of(graph_.root())[i];
    payments_.push_back({root.gains + lost_to_underflow, root.losses + lost_to_underflow,
                         root.gains + root.losses + greatest + 0x1p60 * lost_to_underflow});
  }
}

bool PricedRegisters::differ_in_terms_alone(std::size_t a, std::size_t b) const {
  const Register& own = graph_.registers[a];
  if (own.kind != graph_.registers[b].kind || own.family != graph_.registers[b].family ||
      own.is_slack() || own.kind == Register::Kind::pairs)
    return false;
  for (std::size_t at = 0; at < starts_.size(); at += graph_.registers.size()) {
    const bool starts_are_terms = !has_terms_in_steps(own) && !own.is_centre(starts_[at + a]) &&
                                  !own.is_centre(starts_[at + b]);
    const bool steps_are_terms = has_terms_in_steps(own) && steps_[at + a] != Register::closing &&
                                 steps_[at + b] != Register::closing;
    if ((!starts_are_terms && !is_the_same_number(graph_.starts[at + a], graph_.starts[at + b])) ||
        (!steps_are_terms && graph_.steps[at + a] != graph_.steps[at + b]))
      return false;
  }
  return true;
}

void PricedRegisters::combine() {
  allowance_.context().count(Technique::shared_registers);
  const std::size_t width = worths_.size();
  const Vector<double> starts = std::exchange(starts_, Vector<double>(graph_.edges.size() * width));
  const Vector<double> steps = std::exchange(steps_, Vector<double>(starts_.size()));
  registers_.resize(width, registers_[0]);
  numbers_.resize(width);
  for (std::size_t number = 0; number < owners_.size(); ++number) {
    registers_[owners_[number]] = graph_.registers[number];
    is_combined_[owners_[number]] =
        static_cast<char>(std::ranges::count(owners_, owners_[number]) > 1);
  }
  allowance_.spend(work_to_combine_a_term * static_cast<double>(starts.size()));
  for (std::size_t id = 0, from = 0; id < graph_.edges.size(); ++id) {
    for (std::size_t number = 0; number < owners_.size(); ++number, ++from) {
      const Register& own = graph_.registers[number];
      const std::size_t to = id * width + owners_[number];
      starts_[to] = starts[from];
      steps_[to] = steps[from];
      double& term = has_terms_in_steps(own) ? steps_[to] : starts_[to];
      if (is_combined_[owners_[number]] != 0 && term != 0 && term != Register::closing &&
          !own.is_centre(term))
        terms_.push_back({&term, number, term});
    }
  }
}

void PricedRegisters::set_prices(const Prices& prices) {
  for (std::size_t number = 0; number < prices_.size(); ++number) {
    const std::int32_t resource = graph_.registers[number].resource;
    prices_[number] = resource == Register::none ? 1 : prices[resource];
    worths_[owners_[number]] = is_combined_[owners_[number]] != 0 ? 1 : prices_[number];
  }
  if (!are_combined()) return;
  allowance_.spend(work_to_combine_a_term * static_cast<double>(terms_.size()));
  for (const Term& term : terms_) *term.sum = 0;
  for (const Term& term : terms_) *term.sum += prices_[term.number] * term.amount;
  ranges_ = RegisterRanges<double>(graph_, {registers_, starts_, steps_}, allowance_);
}

const double* PricedRegisters::combined(const double* numbers) const {
  std::ranges::fill(numbers_, 0);
  for (std::size_t number = 0; number < owners_.size(); ++number) {
    const Register& own = graph_.registers[number];
    const double x = numbers[number];
    const bool is_a_sum =
        is_combined_[owners_[number]] != 0 && !has_terms_in_steps(own) && !own.is_centre(x);
    double& sum = numbers_[owners_[number]];
    sum = is_a_sum ? sum + prices_[number] * x : x;
  }
  return numbers_.data();
}

}  // namespace tka::detail
