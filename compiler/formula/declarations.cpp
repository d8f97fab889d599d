#include "formula/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/resolve.hpp"
#include "formula/standard_library.hpp"
#include "source/names.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

constexpr std::string_view default_set = "X";

template <class List>
std::int64_t last_place(const List& list) {
  return std::ssize(list) - 1;
}

class StatementResolver {
 public:
  StatementResolver(const std::deque<Module>& modules, const Defines& defines,
                    Constraint& constraint, Logic& logic, Diagnostics& diagnostics)
      : modules_(modules),
        defines_(defines),
        params_(constraint.params),
        signature_(constraint.signature),
        logic_(logic),
        diagnostics_(diagnostics),
        standard_(new_scope()) {
    standard_.import_standard_library();
  }

  void resolve() {
    const auto has_choose = [](const Module& module) {
      return std::ranges::any_of(module.statements, [](const syntax::Statement& statement) {
        return std::holds_alternative<syntax::Choose>(statement);
      });
    };
    Scope main = new_scope();
    if (std::ranges::none_of(modules_, has_choose)) {
      signature_.columns = {"weight", "profit"};
      signature_.sets = {{std::string(default_set), {.column = 0}, {.column = 1}}};
      something_earns_ = true;
      main.declare(default_set, {Symbol::Kind::chosen, 0, {}});
    }
    resolve_module(modules_.front(), main);
    check_objectives();

    // A label that another hides is still read, so it needs a name of its own.
    NamePool names;
    for (const Signature::ChosenSet& set : signature_.sets) names.claim(set.name);
    for (std::size_t i = signature_.labels.size(); i-- > 0;) {
      signature_.labels[i].name = names.claim(signature_.labels[i].name);
    }
  }

 private:
  Scope new_scope() {
    return {diagnostics_, [this](std::string_view name, bool sees_standard_library) {
              if (name == default_set) return chosen_set(name);
              return sees_standard_library ? standard_predicate(name) : std::nullopt;
            }};
  }

  std::optional<Symbol> chosen_set(std::string_view name) const {
    const auto set = std::ranges::find(signature_.sets, name, &Signature::ChosenSet::name);
    if (set == signature_.sets.end()) return {};
    return Symbol{Symbol::Kind::chosen, set - signature_.sets.begin(), {}};
  }

  std::optional<Symbol> standard_predicate(std::string_view name) {
    for (const syntax::Pred& predicate : standard_predicates()) {
      if (predicate.name.text() == name && !standard_.own(name)) add(predicate, standard_);
    }
    return standard_.own(name);
  }

  void resolve_module(const Module& module, Scope& scope) {
    const auto announce = [&](const auto& statement) {
      if constexpr (requires { statement.name; }) scope.announce(statement.name);
    };
    for (const syntax::Statement& statement : module.statements) std::visit(announce, statement);
    for (std::size_t i = 0; i < module.statements.size(); ++i) {
      if (const auto file = module.imports.find(i); file != module.imports.end()) {
        const auto [imported, is_new] = imported_.try_emplace(file->second, new_scope());
        if (is_new) resolve_module(modules_[file->second], imported->second);
        scope.import(imported->second);
      } else {
        std::visit([&](const auto& statement) { add(statement, scope); }, module.statements[i]);
      }
    }
  }

  static void add(const syntax::Import& /*standard*/, Scope& scope) {
    scope.import_standard_library();
  }

  void add(const syntax::Param& param, Scope& scope) {
    const std::string_view name = param.name.text();
    Resolver resolver(scope, logic_);
    Formula definition;
    resolver.number(param.value, definition);
    if (!resolver.value_of(definition)) {
      diagnostics_.error(param.value.span,
                         "a param is worked out from numbers and earlier params alone");
    }
    if (const auto given = defines_.find(name); given != defines_.end()) {
      definition = {.op = Formula::Op::decimal,
                    .value = logic_.text_number(given->second.to_string())};
    }
    const auto value = resolver.value_of(definition).value_or(1);
    // Two imports may declare the same param.
    auto same = std::ranges::find_if(logic_.params, [&](const Param& other) {
      return other.name == name && other.value == value;
    });
    if (same == logic_.params.end())
      same = logic_.params.insert(same, {std::string(name), definition, value});
    params_.emplace_back(name);
    scope.declare(name, {Symbol::Kind::param, same - logic_.params.begin(), param.name});
  }

  void add_derived_label(Span name, const syntax::Expression& test, Scope& scope) {
    Resolver resolver(scope, logic_);
    resolver.bind_own_vertex();
    Predicate predicate{{Type::vertex}, {}};
    resolver.formula(test, predicate.body);
    predicate.nesting = resolver.nesting();
    if (predicate.nesting > max_nesting) report_nesting(test.span);
    logic_.predicates.push_back(std::move(predicate));
    scope.declare(name.text(), {Symbol::Kind::derived_label, last_place(logic_.predicates), name});
  }

  void add(const syntax::Label& in, Scope& scope) {
    if (const auto* test = in.source ? std::get_if<syntax::Expression>(&*in.source) : nullptr) {
      return add_derived_label(in.name, *test, scope);
    }
    const std::string name(in.name.text());
    Signature::Label label{
        name, in.source ? column_name(std::get<syntax::Literal>(*in.source)) : name, in.values};
    auto same = std::ranges::find_if(signature_.labels, [&](const Signature::Label& other) {
      return other.name == name && other.column == label.column && other.values == label.values;
    });
    if (same == signature_.labels.end()) {
      check_room(signature_.labels.size(), tka::detail::max_labels, "labels", in.name);
      same = signature_.labels.insert(same, std::move(label));
    }
    scope.declare(in.name.text(), {Symbol::Kind::label, same - signature_.labels.begin(), in.name});
  }

  void add(const syntax::Choose& in, Scope& scope) {
    const std::string_view name = in.name.text();
    check_room(signature_.sets.size(), tka::detail::max_chosen_sets, "chosen sets", in.name);
    if (chosen_set(name) && !scope.own(name)) {
      diagnostics_.error(in.name, fmt::format("another file already chooses a set '{}'", name));
    }
    signature_.sets.push_back(
        {std::string(name), amount(in.costs, true, scope), amount(in.earns, false, scope)});
    if (in.earns) something_earns_ = true;
    scope.declare(name, {Symbol::Kind::chosen, last_place(signature_.sets), in.name});
  }

  void add(const syntax::Pred& in, Scope& scope) {
    Resolver resolver(scope, logic_, in.name.text());
    Predicate predicate{resolver.bind_parameters(in.parameters), {}};
    resolver.formula(in.body, predicate.body);
    predicate.nesting = resolver.nesting();
    logic_.predicates.push_back(std::move(predicate));
    scope.declare(in.name.text(),
                  {Symbol::Kind::predicate, last_place(logic_.predicates), in.name});
  }

  void add(const syntax::Automaton& in, Scope& scope) {
    logic_.automata.push_back(resolve_rules(in, scope, logic_));
    scope.declare(in.name.text(), {Symbol::Kind::automaton, last_place(logic_.automata), in.name});
  }

  void add(const syntax::Require& in, Scope& scope) {
    Requirement requirement{in.span, {}};
    Resolver(scope, logic_).formula(in.formula, requirement.formula, Resolver::Position::top);
    logic_.requirements.push_back(std::move(requirement));
  }

  void add(const syntax::Subtrees& in, Scope& scope) {
    if (logic_.subtrees) {
      diagnostics_.error(in.span, "'subtrees' is given twice");
      diagnostics_.note(logic_.subtrees->span, "the first is here");
    }
    const std::int64_t limit = Resolver(scope, logic_).constant(in.limit);
    if (limit < 0) {
      diagnostics_.error(in.limit.span, fmt::format("there cannot be {} subtrees", limit));
    }
    logic_.subtrees = Subtrees{in.span, limit};
  }

  void add(const syntax::Objective& in, Scope& scope) {
    Objective objective{in.span, in.minimises, {}};
    Resolver(scope, logic_).number(in.value, objective.value);
    logic_.objectives.push_back(std::move(objective));
  }

  void check_objectives() {
    const auto& all = logic_.objectives;
    const auto minimising = std::ranges::find(all, true, &Objective::minimises);
    if (minimising == all.end()) return;
    if (something_earns_ || std::ranges::count(all, false, &Objective::minimises) > 0) {
      diagnostics_.error(
          minimising->span,
          "'minimise' needs a file that earns and maximises nothing, and so a 'choose' of "
          "its own; or write 'maximise -(...)', which counts against the profit");
    }
  }

  static void check_room(std::size_t used, std::size_t limit, std::string_view what, Span span) {
    if (used < limit) return;
    throw tka::LimitError(
        render(span, "error", fmt::format("a constraint may have at most {} {}", limit, what)));
  }

  const std::string& column_name(const syntax::Literal& column) {
    if (column.text.empty()) diagnostics_.error(column.span, "a column's name cannot be empty");
    return column.text;
  }

  /// Of the next chosen set.
  tka::detail::Amount amount(const std::optional<syntax::Source>& source, bool is_cost,
                             const Scope& scope) {
    if (!source) return {};
    const auto* clause = std::get_if<syntax::Literal>(&*source);
    if (clause == nullptr) {
      ComputedAmount computed{signature_.sets.size(), is_cost, {}};
      Resolver resolver(scope, logic_);
      resolver.bind_own_vertex();
      resolver.number(std::get<syntax::Expression>(*source), computed.value);
      logic_.amounts.push_back(std::move(computed));
      return {};
    }
    if (clause->kind == syntax::Literal::Kind::integer) {
      const std::optional<std::int64_t> number = parse_integer(clause->text);
      if (!number) diagnostics_.error(clause->span, too_large_message);
      if (is_cost && number.value_or(0) < 0)
        diagnostics_.error(clause->span, "a cost cannot be negative");
      return {.constant = number.value_or(0)};
    }
    if (clause->kind == syntax::Literal::Kind::word &&
        std::ranges::count(params_, clause->text) > 0) {
      diagnostics_.warning(
          clause->span,
          fmt::format("this is the column '{}', not the param; quote it to say so", clause->text));
    }
    std::vector<std::string>& columns = signature_.columns;
    auto column = std::ranges::find(columns, column_name(*clause));
    if (column == columns.end()) column = columns.insert(column, clause->text);
    return {.column = static_cast<int>(column - columns.begin())};
  }

  const std::deque<Module>& modules_;
  const Defines& defines_;
  std::vector<std::string>& params_;
  Signature& signature_;
  Logic& logic_;
  Diagnostics& diagnostics_;
  Scope standard_;
  bool something_earns_ = false;
  std::map<std::size_t, Scope> imported_;
};

}  // namespace

void resolve_modules(const std::deque<Module>& modules, const Defines& defines,
                     Constraint& constraint, Logic& logic, Diagnostics& diagnostics) {
  StatementResolver(modules, defines, constraint, logic, diagnostics).resolve();
}

}  // namespace tkac
