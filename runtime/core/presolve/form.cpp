#include "core/presolve/form.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>
#include <utility>

namespace tka::detail {

std::uint32_t term_of(std::span<const ChoiceId> choices, ChoiceId wanted) {
  const auto term = std::ranges::lower_bound(choices, wanted);
  return term != choices.end() && *term == wanted
             ? static_cast<std::uint32_t>(term - choices.begin())
             : Fractions::zero;
}

Vector<std::uint32_t> terms_of(std::span<const ChoiceId> choices,
                               std::span<const ChoiceId> wanted) {
  Vector<std::uint32_t> terms(wanted.size());
  std::uint32_t term = 0;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    while (term < choices.size() && choices[term] < wanted[i]) ++term;
    terms[i] = term < choices.size() && choices[term] == wanted[i] ? term : Fractions::zero;
  }
  return terms;
}

Form Form::uniform(Vector<ChoiceId> choices, const Rational& amount) {
  Fractions amounts(choices.size(), amount);
  return {std::move(choices), std::move(amounts)};
}

bool Form::is_constant() const {
  for (std::size_t term = 0; term < size(); ++term) {
    if (amounts.sign(term) != 0) return false;
  }
  return true;
}

bool Form::has_negative_terms() const {
  for (std::size_t term = 0; term < size(); ++term) {
    if (amounts.sign(term) < 0) return true;
  }
  return false;
}

Rational Form::amount_of(ChoiceId choice) const {
  const std::uint32_t term = term_of(choices, choice);
  return term == Fractions::zero ? 0 : amounts[term];
}

Fractions Form::at(std::span<const ChoiceId> wanted) const {
  return amounts.gathered(terms_of(choices, wanted));
}

Fractions Form::by_choice(const Choices& all) const {
  Vector<std::uint32_t> terms(all.size(), Fractions::zero);
  for (std::uint32_t term = 0; term < size(); ++term) terms[choices[term]] = term;
  return amounts.gathered(terms);
}

void Form::sort_terms() {
  if (std::ranges::adjacent_find(choices, std::greater_equal()) == choices.end()) return;
  Vector<std::uint32_t> order(size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::sort(order, {}, [&](std::uint32_t term) { return std::pair(choices[term], term); });
  Vector<ChoiceId> distinct;
  Vector<std::uint32_t> kept;
  for (const std::uint32_t term : order) {
    if (!distinct.empty() && distinct.back() == choices[term]) {
      amounts.set(kept.back(), amounts[kept.back()] + amounts[term]);
    } else {
      distinct.push_back(choices[term]);
      kept.push_back(term);
    }
  }
  choices = std::move(distinct);
  amounts = amounts.gathered(kept);
}

Form operator-(Form a) { return {std::move(a.choices), -std::move(a.amounts), -a.constant}; }

Form operator+(Form a, Form b) {
  if (a.size() < b.size()) std::swap(a, b);
  a.constant += b.constant;
  if (b.size() == 0) return a;
  Form sum{.constant = a.constant};
  sum.choices.reserve(a.size() + b.size());
  std::ranges::set_union(a.choices, b.choices, std::back_inserter(sum.choices));
  sum.amounts = a.at(sum.choices) + b.at(sum.choices);
  return sum;
}

std::optional<Rational> ratio_of(const Form& a, const Form& b) {
  std::optional<Rational> ratio;
  for (std::size_t i = 0, j = 0;; ++i, ++j) {
    while (i < a.size() && a.amounts.sign(i) == 0) ++i;
    while (j < b.size() && b.amounts.sign(j) == 0) ++j;
    if (i == a.size() && j == b.size()) return ratio;
    if (i == a.size() || j == b.size() || a.choices[i] != b.choices[j]) return {};
    if (!ratio) ratio = a.amounts[i] * b.amounts[j].reciprocal();
    if (a.amounts[i] != *ratio * b.amounts[j]) return {};
  }
}

Form with_constant_at(Form form, const Choices& choices, Vertex vertex) {
  if (form.constant.sign() == 0) return form;
  Vector<ChoiceId> own(choices.end(vertex) - choices.begin(vertex));
  std::iota(own.begin(), own.end(), choices.begin(vertex));
  Form moved = Form::uniform(std::move(own), std::exchange(form.constant, 0));
  return std::move(form) + std::move(moved);
}

}  // namespace tka::detail
