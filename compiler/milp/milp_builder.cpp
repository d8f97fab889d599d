#include "milp/milp_builder.hpp"

#include <fmt/format.h>

namespace tkac {

MilpBuilder::MilpBuilder(std::size_t choices) : taken_(choices, one) {
  add_variable("one", true);
  add_row("constant", {{one, 1}}, tka::Relation::equal, 1);
}

std::size_t MilpBuilder::add_variable(std::string name, bool is_binary) {
  out_.variables.push_back({std::move(name), is_binary});
  return out_.variables.size() - 1;
}

void MilpBuilder::add_row(std::string_view kind, const Sum& sum, tka::Relation relation,
                          const tka::detail::Rational& bound) {
  out_.rows.push_back(
      {fmt::format("{}_{}", kind, out_.rows.size()), terms_of(sum), relation, bound.number()});
}

Sum MilpBuilder::sum_of(const tka::detail::Form& form) const {
  Sum sum;
  for (std::size_t term = 0; term < form.size(); ++term)
    sum[taken_[form.choices[term]]] += form.amounts[term];
  return sum;
}

std::vector<Milp::Term> terms_of(const Sum& sum) {
  std::vector<Milp::Term> terms;
  for (const auto& [variable, factor] : sum) {
    if (factor.sign() != 0) terms.push_back({variable, factor.number()});
  }
  return terms;
}

}  // namespace tkac
