#include "core/presolve/register_terms.hpp"

#include "core/presolve/choice_batches.hpp"

namespace tka::detail {
namespace {

class RegisterTerms {
 public:
  RegisterTerms(Evaluator& evaluator, const Choices& choices)
      : evaluator_(evaluator), choices_(choices), model_(evaluator.request().model()) {}

  RegisterSum product(const Factor& factor, const Form& times) const {
    if (factor.range == Factor::Range::ancestry)
      return {.kind = Register::Kind::path_product,
              .starts = times.by_choice(choices_),
              .steps = factors_of(factor)};
    return {.kind = Register::Kind::subtree_product,
            .starts = factors_of(factor),
            .steps = times.by_choice(choices_)};
  }

  RegisterSum pairs(const Expression& pairs, const Rational& times, Form& plain) const {
    const Factor& factor = model_.factors[pairs.a];
    Form masses = masses_of(pairs.b, factor);
    const Form others = masses_of(pairs.c, factor);
    const std::optional<Rational> ratio =
        masses.is_constant() || others.is_constant() ? Rational() : ratio_of(others, masses);
    if (!ratio) {
      throw InputError(std::string(model_.texts[factor.place]) +
                       ": error: a sum over pairs must give both ends the same number, as in "
                       "'sum(u, v: u.a * v.a * product(w in route(u, v): factor))'");
    }
    RegisterSum sum{.kind = Register::Kind::pairs,
                    .starts = masses.by_choice(choices_),
                    .steps = factors_of(factor),
                    .constant = 2 * times * *ratio};
    // Nothing gets from one tree to another.
    for (const Vertex root : evaluator_.request().tree.roots()) {
      for (ChoiceId id = choices_.begin(root); id < choices_.end(root); ++id) sum.steps.set(id, 0);
    }
    // Each vertex is also paired with itself.
    masses.amounts = masses.amounts * masses.amounts * Fractions(masses.size(), times * *ratio);
    plain = std::move(plain) + std::move(masses);
    return sum;
  }

  RegisterSum distances(const Expression& distance, const Form& times) const {
    const Form weights = -times;
    RegisterSum sum = with_centres(Register::Kind::distance, distance.a);
    const Batch clients = clients_of(weights, distance, sum);
    sum.starts = weights.by_choice(choices_);
    sum.is_optional = distance.c >= 0;
    if (sum.is_optional) sum.amounts = -(sum.starts * by_choice(clients, distance.c));
    return sum;
  }

  RegisterSum coverage(const Expression& test, const Form& gains) const {
    const Expression& distance = evaluator_[test.a];
    RegisterSum sum = with_centres(Register::Kind::slack, distance.a);
    sum.starts = by_choice(clients_of(gains, distance, sum), test.b);
    sum.is_optional = true;
    sum.is_strict = static_cast<Relation>(test.c) == Relation::less;
    sum.amounts = gains.by_choice(choices_);
    return sum;
  }

  RegisterSum limit(const LimitRule& rule) const {
    const Expression& side = evaluator_.limited_side(rule);
    RegisterSum sum = rule.kind == LimitRule::Kind::each_path
                          ? with_loads(rule, side)
                          : with_centres(Register::Kind::slack, side.a);
    sum.line = rule.line;
    sum.is_strict = is_strict_order(rule.relation);
    Form ratings;
    for_choices(evaluator_, choices_, rule.subject, 0, rule.range, [&](const Batch& batch) {
      append(ratings, batch,
             batch.numbers(rule.relation < Relation::equal ? rule.right : rule.left));
    });
    ratings.sort_terms();
    for (const ChoiceId id : ratings.choices) sum.is_client[id] = 1;
    sum.starts = ratings.by_choice(choices_);
    return sum;
  }

 private:
  Fractions factors_of(const Factor& factor) const {
    Fractions factors;
    factors.reserve(choices_.size());
    for_choices(evaluator_, choices_, factor.slot, 0, {},
                [&](const Batch& batch) { factors.append(batch.factors(factor)); });
    factors.append({1, 1});  // the top's
    return factors;
  }

  Form masses_of(Ref ref, const Factor& factor) const {
    Form masses;
    for_choices(evaluator_, choices_, 0, 0, {},
                [&](const Batch& batch) { append(masses, batch, batch.numbers(ref)); });
    refuse_negative(masses, factor.place,
                    "in a sum over pairs, the number of an end cannot be negative, but it is");
    return masses;
  }

  void refuse_negative(const Form& form, std::int32_t place, const char* cause) const {
    for (std::size_t term = 0; term < form.size(); ++term) {
      if (form.amounts.sign(term) < 0)
        throw VertexError(std::string(model_.texts[place]) + ": error: " + cause,
                          choices_.vertex_of(form.choices[term]));
    }
  }

  RegisterSum with_loads(const LimitRule& rule, const Expression& sum) const {
    Form loads;
    for_choices(evaluator_, choices_, sum.a, 0, sum.b,
                [&](const Batch& batch) { append(loads, batch, batch.loads(rule)); });
    loads.sort_terms();
    return {.kind = Register::Kind::slack,
            .steps = loads.by_choice(choices_),
            .is_centre = Marks(choices_.size()),
            .is_client = Marks(choices_.size())};
  }

  RegisterSum with_centres(Register::Kind kind, std::int32_t number) const {
    const Distance& distance = model_.distances[number];
    RegisterSum sum{.kind = kind,
                    .distance = number,
                    .is_centre = Marks(choices_.size()),
                    .is_client = Marks(choices_.size())};
    for_choices(evaluator_, choices_, distance.slot, 0, distance.is_centre,
                [&](const Batch& batch) {
                  for (const Binding& centre : batch.bindings()) sum.is_centre[centre.id] = 1;
                });
    Vector<std::uint32_t> vertices = choices_.vertices();
    vertices.push_back(Fractions::zero);  // the top's
    sum.steps = evaluator_.lengths_of(distance).gathered(vertices);
    return sum;
  }

  /// Marks the choices that gain by being nearer, and returns them.
  Batch clients_of(const Form& gains, const Expression& distance, RegisterSum& sum) const {
    refuse_negative(gains, model_.distances[distance.a].place,
                    "nearer must never be worse, as in 'minimise sum(u: distance(u, X))' or "
                    "'maximise sum(u where distance(u, X) <= 5: u.gain)', but it is");
    Vector<Binding> clients;
    for_vertices_of(gains, choices_, [&](Vertex vertex, std::size_t first, std::size_t end) {
      for (std::size_t term = first; term < end; ++term) {
        const ChoiceId id = gains.choices[term];
        if (gains.amounts.sign(term) == 0) continue;
        sum.is_client[id] = 1;
        clients.push_back(
            {vertex, id, choices_.letters_of(vertex)[id - choices_.begin(vertex)].sets});
      }
    });
    return {evaluator_, distance.b, std::move(clients)};
  }

  Fractions by_choice(const Batch& batch, Ref ref) const {
    Form form;
    append(form, batch, batch.numbers(ref));
    return form.by_choice(choices_);
  }

  Evaluator& evaluator_;
  const Choices& choices_;
  const Model& model_;
};

}  // namespace

RegisterSum register_sum_for(Evaluator& evaluator, const Choices& choices, Ref ref,
                             const Form& times, Form& plain) {
  const RegisterTerms terms(evaluator, choices);
  const Expression& own = evaluator[ref];
  if (own.op == Op::share) return terms.product(evaluator.request().model().factors[own.a], times);
  if (own.op == Op::pairs) return terms.pairs(own, times.constant, plain);
  return own.op == Op::distance ? terms.distances(own, times) : terms.coverage(own, times);
}

RegisterSum register_sum_for(Evaluator& evaluator, const Choices& choices, const LimitRule& rule) {
  return RegisterTerms(evaluator, choices).limit(rule);
}

}  // namespace tka::detail
