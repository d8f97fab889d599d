#include "core/presolve/total_terms.hpp"

#include <iterator>
#include <string>
#include <utility>

#include "core/presolve/choice_batches.hpp"
#include "core/presolve/register_terms.hpp"

namespace tka::detail {
namespace {

/// The terms are left in no order.
void append_form(Form& all, Form more) {
  all.choices.insert(all.choices.end(), more.choices.begin(), more.choices.end());
  all.amounts.append(std::move(more.amounts));
  all.constant += more.constant;
}

void add_all_but_the_plain(TotalTerms& all, TotalTerms& more) {
  for (auto& [ref, times] : more.times) append_form(all.times[ref], std::move(times));
  std::ranges::move(more.sums, std::back_inserter(all.sums));
  std::ranges::move(more.minima, std::back_inserter(all.minima));
}

class TotalReader {
 public:
  TotalReader(Evaluator& evaluator, const Choices& choices)
      : evaluator_(evaluator), choices_(choices) {}

  void add_total(Ref ref, const Rational& times, TotalTerms& total) {
    const auto is_chosen = [&](Ref part) { return evaluator_.dependence(part).choice; };
    if (!is_chosen(ref)) return void(total.plain.constant += times * evaluator_.number(ref));
    const Expression& own = evaluator_[ref];
    if (own.op == Op::add) {
      add_total(own.a, times, total);
      add_total(own.b, times, total);
    } else if (own.op == Op::negate) {
      add_total(own.a, -times, total);
    } else if (own.op == Op::multiply) {
      const auto [chosen, other] =
          is_chosen(own.a) ? std::pair(own.a, own.b) : std::pair(own.b, own.a);
      add_total(chosen, times * evaluator_.number(other), total);
    } else if (own.op == Op::conditional) {
      add_total(evaluator_.holds(own.a) ? own.b : own.c, times, total);
    } else if (own.op == Op::group_sum) {
      add_groups(own, times, total);
    } else if (is_minimum(own.op) || is_maximum(own.op)) {
      add_minimum(own, times, total);
    } else if (own.op == Op::pairs) {
      total.times[ref].constant += times;
    } else {
      Form sum;
      for_choices(evaluator_, choices_, own.a, 0, own.b, [&](const Batch& batch) {
        add_terms(batch, own.c, {batch.size(), times}, sum, total);
      });
      sum.sort_terms();
      total.plain = std::move(total.plain) + std::move(sum);
    }
  }

 private:
  /// Adds `times` the terms of a sum: those with no register to `plain`, and the rest to `total`.
  void add_terms(const Batch& batch, Ref ref, Fractions times, Form& plain, TotalTerms& total) {
    const auto has_register = [&](Ref part) { return evaluator_.dependence(part).has_register(); };
    if (!has_register(ref)) return append(plain, batch, std::move(times) * batch.numbers(ref));
    const auto [op, a, b, c] = evaluator_[ref];
    if (op == Op::add) {
      add_terms(batch, a, times, plain, total);
      add_terms(batch, b, std::move(times), plain, total);
    } else if (op == Op::negate) {
      add_terms(batch, a, -std::move(times), plain, total);
    } else if (op == Op::multiply) {
      const auto [reaching, other] = has_register(a) ? std::pair(a, b) : std::pair(b, a);
      add_terms(batch, reaching, std::move(times) * batch.numbers(other), plain, total);
    } else if (op == Op::conditional && has_register(a)) {
      Fractions if_not = times * batch.numbers(c);
      append(total.times[a], batch, std::move(times) * batch.numbers(b) + -if_not);
      append(plain, batch, std::move(if_not));
    } else if (op == Op::conditional) {
      const Batch::Selection yes = batch.where(a);
      const Batch::Selection no = batch.all_but(yes);
      add_terms(batch.only(yes), b, times.gathered(yes), plain, total);
      add_terms(batch.only(no), c, times.gathered(no), plain, total);
    } else {
      append(total.times[ref], batch, std::move(times));
    }
  }

  /// It stays true once the evaluator has left its groups.
  TotalTerms part_for(Ref ref, const Rational& times) {
    TotalTerms part;
    add_total(ref, times, part);
    for (auto own = part.times.begin(); own != part.times.end();) {
      if (evaluator_.dependence(own->first).groups.empty()) {
        ++own;
        continue;
      }
      own->second.sort_terms();
      part.sums.push_back(
          register_sum_for(evaluator_, choices_, own->first, own->second, part.plain));
      own = part.times.erase(own);
    }
    return part;
  }

  void add_groups(const Expression& sum, const Rational& times, TotalTerms& total) {
    Form plain;
    evaluator_.for_groups(sum, [&](const Group&) {
      TotalTerms part = part_for(sum.b, times);
      append_form(plain, std::move(part.plain));
      add_all_but_the_plain(total, part);
    });
    plain.sort_terms();
    total.plain = std::move(total.plain) + std::move(plain);
  }

  void add_minimum(const Expression& extreme, const Rational& times, TotalTerms& total) {
    if (times.sign() != 0 && is_minimum(extreme.op) != (times.sign() > 0)) {
      throw InputError(std::string(evaluator_.request().model().texts[extreme.c]) +
                       ": error: 'min' can only stand where more is better, and 'max' and 'abs' "
                       "where less is, or the problem would not be convex; here the data "
                       "multiplies one by a number of the other sign");
    }
    std::vector<TotalTerms> cases;
    evaluator_.for_cases(extreme, [&](Ref ref, int sign) {
      std::ranges::move(cases_of(part_for(ref, times * sign)), std::back_inserter(cases));
    });
    if (times.sign() != 0) total.minima.push_back(std::move(cases));
  }

  Evaluator& evaluator_;
  const Choices& choices_;
};

}  // namespace

void add_total(Evaluator& evaluator, const Choices& choices, Ref total, const Rational& times,
               TotalTerms& out) {
  TotalReader(evaluator, choices).add_total(total, times, out);
}

// The cases of a minimum have been through here, so none has just one minimum of its own.
std::vector<TotalTerms> cases_of(TotalTerms total) {
  std::vector<TotalTerms> cases;
  if (total.minima.size() != 1) {
    cases.push_back(std::move(total));
    return cases;
  }
  cases.swap(total.minima[0]);
  total.minima.clear();
  for (TotalTerms& own : cases) {
    TotalTerms rest = total;
    own.plain = std::move(own.plain) + std::move(rest.plain);
    add_all_but_the_plain(own, rest);
  }
  return cases;
}

}  // namespace tka::detail
