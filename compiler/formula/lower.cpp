#include "formula/lower.hpp"

#include <map>

#include "source/diagnostics.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

// Calls can multiply a short text exponentially. A step is one node of a formula; a call that must
// be remembered counts for more.
constexpr std::size_t max_steps = 10'000'000;
constexpr std::size_t steps_for_a_call = 100;

/// The values in sight: a Variable for a vertex, a TermId for a set, or an integer.
struct Frame {
  std::vector<std::int64_t> slots;
  Variable highest = element;  ///< no slot mentions a variable above this
};

class Lowering {
 public:
  Lowering(const Logic& logic, const SetVariables& variables, Terms& terms)
      : logic_(logic), variables_(variables), terms_(terms) {}

  TermId lower(const Requirement& requirement) {
    requirement_ = requirement.span;
    Frame frame;
    return term(requirement.formula, frame);
  }

  TermId lower(const Objective& objective) {
    requirement_ = objective.span;
    Frame frame;
    const TermId value = number(objective.value, frame);
    return objective.minimises
               ? at(objective.value).numeric({.kind = Term::Kind::minus, .operands = {value}})
               : value;
  }

  TermId lower(const ComputedAmount& amount) {
    requirement_ = amount.value.span;
    const Variable own = vertex_variable_above(element);
    Frame frame{{own}, own};
    return terms_.substitute(number(amount.value, frame), own, element);
  }

 private:
  using Op = Formula::Op;

  /// A formula, or a set as a term about `element`.
  TermId term(const Formula& in, Frame& frame) {
    if (++steps_ > max_steps) report_too_long();
    switch (in.op) {
      case Op::truth:
        return Terms::truth;
      case Op::falsity:
        return Terms::falsity;
      case Op::forall:
      case Op::exists:
      case Op::forall_set:
      case Op::exists_set:
      case Op::comprehension:
        return binder(in, frame);
      case Op::forall_group:
        return group(in, frame);
      case Op::compare:
      case Op::has_text:
        return number(in, frame);
      case Op::call:
        return call(in, frame);
      case Op::run:
        return run(in, frame);
      case Op::negation:
      case Op::conjunction:
      case Op::disjunction:
      case Op::implication:
      case Op::equivalence:
      case Op::subset:
      case Op::same_set:
        return connective(in, frame);
      default:
        return atom(in, frame);
    }
  }

  Terms& at(const Formula& origin) {
    terms_.set_origin(origin.span.file != nullptr ? origin.span : requirement_);
    return terms_;
  }

  TermId connective(const Formula& in, Frame& frame) {
    std::vector<TermId> parts;
    parts.reserve(in.operands.size());
    for (const Formula& operand : in.operands) parts.push_back(term(operand, frame));
    return combine(in, parts);
  }

  TermId combine(const Formula& in, std::vector<TermId>& parts) {
    Terms& terms = at(in);
    if (in.op == Op::negation) return terms.negation(parts[0]);
    if (in.op == Op::conjunction) return terms.conjunction(parts);
    if (in.op == Op::same_set) return terms.same_set(parts[0], parts[1]);
    if (in.op == Op::equivalence) {
      // It is associative, so pairing off keeps a long chain shallow.
      for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
        parts.push_back(terms.equivalence(parts[i], parts[i + 1]));
      }
      return parts.back();
    }
    if (in.op != Op::disjunction) {
      for (std::size_t i = 0; i + 1 < parts.size(); ++i) parts[i] = terms.negation(parts[i]);
    }
    const TermId any = terms.disjunction(parts);
    return in.op == Op::subset ? terms.forall(element, any) : any;
  }

  TermId binder(const Formula& in, Frame& frame) {
    const TermId range = in.operands.size() == 2 ? term(in.operands[0], frame) : Terms::truth;
    const bool over_sets = in.op == Op::forall_set || in.op == Op::exists_set;
    const Variable outer = frame.highest;
    for (std::size_t i = 0; i < in.index(); ++i) {
      const Variable variable =
          over_sets ? set_variable_above(frame.highest) : vertex_variable_above(frame.highest);
      frame.slots.push_back(over_sets ? at(in).set_of(variable) : variable);
      frame.highest = variable;
    }
    TermId body = term(in.operands.back(), frame);

    const bool is_universal = in.op == Op::forall || in.op == Op::forall_set;
    if (is_universal) body = at(in).negation(body);
    for (std::size_t i = 0; i < in.index(); ++i, frame.highest -= 2) {
      body = at(in).conjunction({terms_.substitute(range, element, frame.highest), body});
      body = in.op == Op::comprehension ? terms_.substitute(body, frame.highest, element)
                                        : at(in).exists(frame.highest, body);
      frame.slots.pop_back();
    }
    frame.highest = outer;
    return is_universal ? at(in).negation(body) : body;
  }

  /// The frame inside a term that binds a group.
  Frame with_group(const Formula& in, Frame frame, Term& out) {
    out.first = frame.highest = set_variable_above(frame.highest);
    out.index = static_cast<int>(in.value);
    frame.slots.push_back(at(in).set_of(out.first));
    return frame;
  }

  TermId group(const Formula& in, const Frame& frame) {
    Term out{.kind = Term::Kind::each_group};
    Frame inner = with_group(in, frame, out);
    out.operands = {term(in.operands[0], inner)};
    return at(in).numeric(std::move(out));
  }

  /// Or a test of numbers or text.
  TermId number(const Formula& in, Frame& frame) {
    if (++steps_ > max_steps) report_too_long();
    Term out{.kind = kind_of_number(in.op)};
    if (in.op == Op::integer || in.op == Op::local) {
      out.condition.bound = integer(in, frame);
    } else if (in.op == Op::cell || in.op == Op::has_text) {
      const Formula& cell = in.op == Op::cell ? in : in.operands[0];
      out.first = vertex(cell.operands[0], frame);
      out.index = static_cast<int>(cell.value);
      if (in.op == Op::has_text) out.condition.bound = in.value;
    } else if (in.op == Op::set_distance) {
      to_centres(in, frame, out);
    } else if (out.is_over_groups()) {
      Frame inner = with_group(in, frame, out);
      out.operands = {number(in.operands[0], inner)};
    } else if (out.binds()) {
      over_vertices(in, frame, out);
    } else {
      out.index = static_cast<int>(in.value);
      out.condition.relation = in.relation;
      for (const Formula& operand : in.operands) {
        const bool is_formula = in.op == Op::conditional && out.operands.empty();
        out.operands.push_back(is_formula ? term(operand, frame) : number(operand, frame));
      }
    }
    return at(in).numeric(std::move(out));
  }

  void over_vertices(const Formula& in, Frame& frame, Term& out) {
    const std::size_t condition = in.operands.size() - 2;
    const TermId range = condition == 1 ? term(in.operands[0], frame) : Terms::truth;
    const Variable outer = frame.highest;
    frame.slots.push_back(out.first = frame.highest = vertex_variable_above(outer));
    const TermId where = term(in.operands[condition], frame);
    const TermId in_range = terms_.substitute(range, element, out.first);
    out.operands = {at(in).conjunction({in_range, where}), number(in.operands.back(), frame)};
    frame.slots.pop_back();
    frame.highest = outer;
  }

  void to_centres(const Formula& in, Frame& frame, Term& out) {
    const TermId centres = term(in.operands[1], frame);
    out.first = vertex_variable_above(frame.highest);
    const TermId is_centre = terms_.substitute(centres, element, out.first);
    const TermId length =
        at(in).numeric(in.value < 0 ? Term{.kind = Term::Kind::integer, .condition = {.bound = 1}}
                                    : Term{.kind = Term::Kind::cell,
                                           .first = out.first,
                                           .index = static_cast<int>(in.value)});
    out.operands = {
        is_centre, length,
        terms_.numeric({.kind = Term::Kind::vertex, .first = vertex(in.operands[0], frame)})};
  }

  TermId call(const Formula& in, Frame& frame) {
    const Predicate& predicate = logic_.predicates[in.index()];
    Frame inner;
    for (std::size_t i = 0; i < in.operands.size(); ++i) {
      const Formula& argument = in.operands[i];
      if (predicate.parameters[i] == Type::integer) {
        inner.slots.push_back(integer(argument, frame));
      } else if (predicate.parameters[i] == Type::vertex) {
        inner.slots.push_back(vertex(argument, frame));
        inner.highest = std::max(inner.highest, vertex(argument, frame));
      } else {
        const TermId set = term(argument, frame);
        inner.slots.push_back(set);
        if (!terms_[set].free.empty())
          inner.highest = std::max(inner.highest, terms_[set].free.back());
      }
    }
    const auto [known, is_new] = calls_.try_emplace({in.value, inner.slots});
    if (!is_new) return known->second;
    steps_ += steps_for_a_call + inner.slots.size();
    return known->second = term(predicate.body, inner);
  }

  /// An automaton reads letters, so an argument that is more than that gets a set variable.
  TermId run(const Formula& in, Frame& frame) {
    Frame inner;
    std::vector<std::pair<Variable, TermId>> definitions;
    Variable helper = frame.highest;
    for (const Formula& argument : in.operands) {
      TermId set = term(argument, frame);
      if (!terms_[set].is_letter_test(element)) {
        helper = set_variable_above(helper);
        definitions.emplace_back(helper, set);
        set = at(in).set_of(helper);
      }
      inner.slots.push_back(set);
    }
    std::vector<TermId> guards;
    for (const RuleSet::Rule& rule : logic_.automata[in.index()].rules) {
      guards.push_back(term(rule.guard, inner));
    }
    TermId result = at(in).run(static_cast<int>(in.value), element, std::move(guards));
    for (const auto& [variable, set] : definitions) {
      result = terms_.with_set(variable, element, set, result);
    }
    return result;
  }

  TermId atom(const Formula& in, Frame& frame) {
    if (in.op == Op::local) return static_cast<TermId>(frame.slots[in.index()]);
    if (in.op == Op::chosen) return at(in).set_of(variables_.chosen[in.index()]);
    if (in.op == Op::label) return at(in).set_of(variables_.labels[in.index()]);
    if (in.op == Op::count) {
      const TermId set = term(in.operands[0], frame);
      return at(in).size(element, set, condition(in, 1, frame));
    }
    const Variable u = vertex(in.operands[0], frame);
    if (in.op == Op::subtree) return at(in).relation(Term::Kind::within, u, element);
    if (in.op == Op::ancestry) return at(in).relation(Term::Kind::within, element, u);
    if (in.op == Op::member) return terms_.substitute(term(in.operands[1], frame), element, u);
    return tree_relation(in, u, frame);
  }

  TermId tree_relation(const Formula& in, Variable u, const Frame& frame) {
    Terms& terms = at(in);
    if (in.op == Op::root || in.op == Op::leaf) {
      const Variable other = vertex_variable_above(u);
      const TermId edge = in.op == Op::root ? terms.relation(Term::Kind::parent, other, u)
                                            : terms.relation(Term::Kind::parent, u, other);
      return terms.negation(terms.exists(other, edge));
    }
    const Variable v = vertex(in.operands[1], frame);
    if (in.op == Op::same_vertex) return terms.relation(Term::Kind::same, u, v);
    if (in.op == Op::same_tree) return terms.same_tree(u, v);
    if (in.op == Op::route) return terms.route(element, u, v);
    if (in.op == Op::parent) return terms.relation(Term::Kind::parent, u, v);
    if (in.op == Op::ancestor) return terms.relation(Term::Kind::ancestor, u, v);
    if (in.op == Op::next) return terms.relation(Term::Kind::next, u, v);
    if (in.op == Op::before) return terms.relation(Term::Kind::before, u, v);
    return terms.relation(Term::Kind::distance, u, v, condition(in, 2, frame));
  }

  static Variable vertex(const Formula& in, const Frame& frame) {
    return static_cast<Variable>(frame.slots[in.index()]);
  }

  /// Of a count or a distance, whose operand number `bound` is the bound.
  Condition condition(const Formula& in, std::size_t bound, const Frame& frame) const {
    std::int64_t modulus = 0;
    if (bound + 1 < in.operands.size()) {
      modulus = integer(in.operands.back(), frame);
      if (modulus < 1) report(in.operands.back().span, modulus_message(modulus));
    }
    return Condition::of(in.relation, integer(in.operands[bound], frame), modulus);
  }

  std::int64_t integer(const Formula& in, const Frame& frame) const {
    if (in.op == Op::integer) return in.value;
    if (in.op == Op::local) return frame.slots[in.index()];
    std::int64_t total = 0;
    for (const Formula& operand : in.operands) {
      if (!in.accumulate(total, integer(operand, frame))) report(in.span, too_large_message);
    }
    return total;
  }

  [[noreturn]] void report(Span span, std::string_view message) const {
    throw tka::InputError(render(span, "error", message) + '\n' +
                          render(requirement_, "note", "required from here"));
  }

  [[noreturn]] void report_too_long() const {
    throw tka::LimitError(render(requirement_, "error", too_long_message));
  }

  const Logic& logic_;
  const SetVariables& variables_;
  Terms& terms_;
  Span requirement_;
  std::size_t steps_ = 0;
  std::map<std::pair<std::int64_t, std::vector<std::int64_t>>, TermId> calls_;
};

}  // namespace

Term::Kind kind_of_number(Formula::Op op) {
  using Op = Formula::Op;
  using Kind = Term::Kind;
  if (op == Op::compare) return Kind::compare;
  if (op == Op::has_text) return Kind::has_text;
  if (op == Op::local) return Kind::integer;
  // From `integer` on, the two list the same forms.
  constexpr int offset = static_cast<int>(Kind::integer) - static_cast<int>(Op::integer);
  static_assert(static_cast<int>(Op::set_distance) + offset ==
                static_cast<int>(Kind::set_distance));
  return static_cast<Kind>(static_cast<int>(op) + offset);
}

Lowered lower(const Logic& logic, const SetVariables& variables, Terms& terms) {
  Lowering lowering(logic, variables, terms);
  Lowered lowered;
  for (const Requirement& requirement : logic.requirements)
    lowered.requirements.push_back(lowering.lower(requirement));
  for (const ComputedAmount& amount : logic.amounts)
    lowered.amounts.push_back(lowering.lower(amount));
  for (const Objective& objective : logic.objectives)
    lowered.objectives.push_back(lowering.lower(objective));
  return lowered;
}

}  // namespace tkac
