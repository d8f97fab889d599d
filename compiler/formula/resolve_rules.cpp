// The states, guards and patterns of an `automaton`.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formula/resolve.hpp"

namespace tkac {
namespace {

bool mentions_state(const syntax::Expression& pattern, std::string_view state) {
  using Kind = syntax::Expression::Kind;
  if (pattern.kind == Kind::name) return pattern.head.text() == state;
  if (pattern.kind == Kind::repeat) return mentions_state(pattern.operands.front(), state);
  for (const syntax::Expression& part : pattern.operands) {
    if (mentions_state(part, state)) return true;
  }
  return false;
}

/// `start -> ...;` lists the roots, unless the automaton uses `start` as a state.
bool start_is_a_state(const syntax::Automaton& automaton) {
  return std::ranges::count(automaton.start_states, "start", &Span::text) > 0 ||
         std::ranges::any_of(automaton.rules, [](const syntax::Rule& rule) {
           return mentions_state(rule.children, "start");
         });
}

class RuleResolver {
 public:
  RuleResolver(const syntax::Automaton& automaton, const Scope& scope, Logic& logic)
      : in_(automaton), diagnostics_(scope.diagnostics()), resolver_(scope, logic) {}

  RuleSet resolve() {
    bind_parameters();
    const bool may_list_roots = !start_is_a_state(in_);
    const auto lists_roots = [&](const syntax::Rule& rule) {
      return may_list_roots && rule.state.text() == "start";
    };
    for (const syntax::Rule& rule : in_.rules) {
      if (!lists_roots(rule)) declare_state(rule.state);
    }

    out_.roots.kind = Pattern::Kind::choice;
    add_start_states();
    for (const syntax::Rule& rule : in_.rules) {
      if (lists_roots(rule)) {
        if (rule.guard) diagnostics_.error(rule.guard->span, "'start ->' takes no guard");
        pattern(rule.children, out_.roots.parts.emplace_back());
        continue;
      }
      RuleSet::Rule& resolved = out_.rules.emplace_back();
      resolved.state = states_.at(rule.state.text()).number;
      if (rule.guard) resolver_.guard(*rule.guard, resolved.guard);
      pattern(rule.children, resolved.children);
    }
    check_usage();
    return std::move(out_);
  }

 private:
  struct StateEntry {
    int number;
    Span declared;
    bool is_used = false;
  };

  void bind_parameters() {
    const std::vector<Type> types = resolver_.bind_parameters(in_.parameters);
    out_.parameters = types.size();
    for (std::size_t i = 0; i < types.size(); ++i) {
      if (types[i] == Type::set) continue;
      const Span name = in_.parameters[i].name;
      diagnostics_.error(
          name,
          fmt::format("the parameters of an automaton are sets; write 'set {}'", name.text()));
    }
  }

  void declare_state(Span name) {
    const StateEntry entry{static_cast<int>(out_.states.size()), name};
    if (states_.emplace(name.text(), entry).second) out_.states.emplace_back(name.text());
  }

  int use_state(Span name) {
    const auto found = states_.find(name.text());
    if (found == states_.end()) {
      diagnostics_.error(name, fmt::format("the state '{}' has no rule{}", name.text(),
                                           suggestion(name.text(), out_.states)));
      return 0;
    }
    found->second.is_used = true;
    return found->second.number;
  }

  void add_start_states() {
    if (in_.start_states.empty()) return;
    Pattern any{.kind = Pattern::Kind::choice};
    for (const Span name : in_.start_states) {
      any.parts.push_back({.kind = Pattern::Kind::state, .state = use_state(name)});
    }
    out_.roots.parts.push_back({.kind = Pattern::Kind::repeat, .parts = {std::move(any)}});
  }

  void pattern(const syntax::Expression& in, Pattern& out) {
    using Kind = syntax::Expression::Kind;
    if (in.kind == Kind::name) {
      out.kind = Pattern::Kind::state;
      out.state = use_state(in.head);
    } else if (in.kind == Kind::repeat) {
      pattern(in.operands.front(), out.parts.emplace_back());
      repeat_bounds(in, out);
    } else {
      out.kind = in.kind == Kind::choice ? Pattern::Kind::choice : Pattern::Kind::sequence;
      for (const syntax::Expression& part : in.operands) pattern(part, out.parts.emplace_back());
    }
  }

  void repeat_bounds(const syntax::Expression& in, Pattern& out) {
    out.kind = Pattern::Kind::repeat;
    const std::string_view symbol = in.head.text();
    if (symbol == "+") out.min = 1;
    if (symbol == "?") out.max = 1;
    if (in.operands.size() == 1) return;
    out.min = resolver_.constant(in.operands[1]);
    if (symbol == "{") out.max = out.min;
    if (in.operands.size() == 3) out.max = resolver_.constant(in.operands[2]);
    if (out.min < 0) {
      diagnostics_.error(in.span, fmt::format("a state cannot repeat {} times", out.min));
    } else if (in.operands.size() == 3 && out.max < out.min) {
      diagnostics_.error(
          in.span,
          fmt::format("the least number of repeats, {}, is above the most, {}", out.min, out.max));
    }
  }

  void check_usage() {
    if (out_.roots.parts.empty()) {
      diagnostics_.error(in_.name,
                         fmt::format("the automaton '{}' has no start state; add 'start {};'",
                                     in_.name.text(), out_.states.empty() ? "q" : out_.states[0]));
    }
    for (const std::string& name : out_.states) {
      const StateEntry& entry = states_.at(name);
      if (entry.is_used) continue;
      diagnostics_.warning(entry.declared,
                           fmt::format("no vertex ever takes the state '{}'", name));
    }
  }

  const syntax::Automaton& in_;
  Diagnostics& diagnostics_;
  Resolver resolver_;
  std::map<std::string_view, StateEntry> states_;
  RuleSet out_;
};

}  // namespace

RuleSet resolve_rules(const syntax::Automaton& automaton, const Scope& scope, Logic& logic) {
  return RuleResolver(automaton, scope, logic).resolve();
}

}  // namespace tkac
