#include "core/presolve/exact_account.hpp"

namespace tka::detail {

ExactAccount::ExactAccount(const Tree& tree, const Choices& choices, const LinearModel& model,
                           std::span<const ChoiceId> taken, std::int32_t account)
    : tree_(tree),
      choices_(choices),
      taken_(taken),
      value_(model.plain_part_of(account).constant),
      may_gain_(choices.size()) {
  const Fractions amounts = model.plain_part_of(account).by_choice(choices);
  for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
    value_ += amounts[taken[vertex]];
    for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id)
      may_gain_[id] = amounts[id] > amounts[taken[vertex]];
  }
  for (const RegisterSum& sum : model.registers) {
    if (sum.account == account && sum.pays()) add_sum(sum);
    if (const RegisterSum::Terms* const terms = sum.terms_for(account))
      add_sum(sum.paying(*terms, choices));
  }
  for (const Penalty& penalty : model.penalties) {
    if (penalty.account == account) add_penalty(model, penalty);
  }
}

void ExactAccount::add_sum(const RegisterSum& sum) {
  sum.kind == Register::Kind::path_product ? add_product(sum) : add_other(sum);
}

// A penalty falls only if the limit with the least room gains.
void ExactAccount::add_penalty(const LinearModel& model, const Penalty& penalty) {
  std::optional<ExactAccount> tightest;
  for (std::int32_t limit = penalty.first; limit < penalty.end; ++limit) {
    ExactAccount own(tree_, choices_, model, taken_, limit);
    if (own.value_ < (tightest ? tightest->value_ : 0)) tightest.emplace(std::move(own));
  }
  if (!tightest) return;
  value_ += tightest->value_;
  for (ChoiceId id = 0; id < choices_.size(); ++id)
    may_gain_[id] = may_gain_[id] || tightest->may_gain_[id];
}

void ExactAccount::add_other(const RegisterSum& sum) {
  value_ += sum.earnings_of(tree_, taken_).value();
  for (Vertex vertex = 0; vertex < std::ssize(taken_); ++vertex) {
    for (ChoiceId id = choices_.begin(vertex); id < choices_.end(vertex); ++id) {
      if (!sum.are_alike(id, taken_[vertex])) may_gain_[id] = true;
    }
  }
}

// A subtree earns its top's factor times the sum of its top's amount and its children's earnings.
// No factor is negative, so by induction a subtree earns no more unless some choice in it gains
// while its children earn what they do now. Under a factor of 0 nothing counts, so there the
// choices are left free, and the vertex with that factor assumes the best of them.
void ExactAccount::add_product(const RegisterSum& product) {
  const Fractions& amounts = product.starts;
  const auto earnings = [&](ChoiceId id, const Rational& below) {
    return product.steps[id] * (amounts[id] + below);
  };
  const auto beats = [&](ChoiceId a, ChoiceId b, const Rational& below) {
    if (a == b) return false;
    return ((product.steps[a] - product.steps[b]) * below + earnings(a, 0) - earnings(b, 0))
               .sign() > 0;
  };
  const auto blocks = [&](Vertex vertex) { return product.steps.sign(taken_[vertex]) == 0; };

  std::vector<bool> is_blocked(tree_.size());
  for (const Vertex vertex : tree_.top_down()) {
    const Vertex parent = tree_.parents()[vertex];
    is_blocked[vertex] = parent >= 0 && (is_blocked[parent] || blocks(parent));
  }
  std::vector<Rational> below(tree_.size());  // the most, for the children of those that block
  for (std::size_t i = tree_.size(); i-- > 0;) {
    const Vertex vertex = tree_.top_down()[i];
    ChoiceId assumed = taken_[vertex];
    for (ChoiceId id = choices_.begin(vertex); id < choices_.end(vertex); ++id) {
      if (!beats(id, assumed, below[vertex])) continue;
      if (is_blocked[vertex]) {
        assumed = id;
      } else {
        may_gain_[id] = true;
      }
    }
    const Vertex parent = tree_.parents()[vertex];
    (parent < 0 ? value_ : below[parent]) += earnings(assumed, below[vertex]);
  }
}

Form ExactAccount::cut() const {
  Vector<ChoiceId> gaining;
  for (ChoiceId id = 0; id < may_gain_.size(); ++id) {
    if (may_gain_[id]) gaining.push_back(id);
  }
  return Form::uniform(std::move(gaining), -1);
}

}  // namespace tka::detail
