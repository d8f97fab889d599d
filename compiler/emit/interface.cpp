#include "emit/interface.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "emit/names.hpp"

namespace tkac {
namespace {

constexpr auto header_pattern = R"({banner}
#pragma once

#include <tka/tka.hpp>
#include <utility>
#include <vector>

#if !defined(TKA_RUNTIME_INTERFACE) || TKA_RUNTIME_INTERFACE < {interface}
#error "This solver needs tka runtime interface {interface} or later: update the tka runtime."
#endif
#include <tka/detail/workspace.hpp>

{body})";

constexpr auto declarations_pattern = R"(namespace {name_space} {{

/// One value for each vertex.
struct Input {{
{input}}};

/// `weight` and `profit`, and the vertices of each chosen set in rising order.
struct Answer : ::tka::Totals {{
{answer}}};

/// The most profitable allowed choice that weighs at most `capacity`.
/// Throws tka::InputError for bad input. Safe to call from several threads at once.
::tka::Result<Answer> solve(const ::tka::Tree& tree, const Input& input,
                            const ::tka::Capacity& capacity, const ::tka::Options& options = {{}});

/// The best few, the best first. There are fewer if no more exist, or if the last reached a limit.
::std::vector<::tka::Result<Answer>> solve_plans(const ::tka::Tree& tree, const Input& input,
                                                 const ::tka::Capacity& capacity,
                                                 const ::tka::Plans& plans,
                                                 const ::tka::Options& options = {{}});

/// For many solves on one tree. It keeps its memory from each to the next, and serves one thread.
class Solver {{
 public:
  explicit Solver(::tka::Tree tree) : tree_(::std::move(tree)) {{}}

  /// Like the function above. The result holds until the next call.
  const ::tka::Result<Answer>& solve(const Input& input, const ::tka::Capacity& capacity,
                                     const ::tka::Options& options = {{}});

 private:
  ::tka::Tree tree_;
  ::tka::detail::Workspace workspace_;
  ::tka::Result<Answer> result_;
}};

}}  // namespace {name_space}
)";

constexpr auto definition_pattern =
    R"(template <class Solve>
auto with_data({unused}const Input& input, Solve solve) {{
  const ::std::array<::tka::Numbers, {column_count}> columns{{{columns}}};
  const ::std::array<::tka::Flags, {label_count}> labels{{{labels}}};
{more}  return solve(::tka::detail::Data{{{data}}});
}}

/// It leaves `found` with its emptied sets.
void take(::tka::Result<::tka::detail::Choice>& found, ::tka::Result<Answer>& result) {{
  if (found.answer) {{
    auto& sets = found.answer->sets;
    sets.resize({set_count});
    result.answer = Answer{{*found.answer{sets}}};
  }}
  static_cast<::tka::Report&>(result) = ::std::move(static_cast<::tka::Report&>(found));
}}

void solve_in(::tka::detail::Workspace* workspace, const ::tka::Tree& tree, const Input& input,
              const ::tka::Capacity& capacity, const ::tka::Options& options,
              ::tka::Result<Answer>& result) {{
  auto found = with_data(input, [&](const ::tka::detail::Data& data) {{
    return ::tka::detail::solve(program, tree, data, capacity, options, workspace);
  }});
  take(found, result);
  if (found.answer && workspace != nullptr) workspace->sets = ::std::move(found.answer->sets);
}}

}}  // namespace

::tka::Result<Answer> solve(const ::tka::Tree& tree, const Input& input,
                            const ::tka::Capacity& capacity, const ::tka::Options& options) {{
  ::tka::Result<Answer> result;
  solve_in(nullptr, tree, input, capacity, options, result);
  return result;
}}

::std::vector<::tka::Result<Answer>> solve_plans(const ::tka::Tree& tree, const Input& input,
                                                 const ::tka::Capacity& capacity,
                                                 const ::tka::Plans& plans,
                                                 const ::tka::Options& options) {{
  auto found = with_data(input, [&](const ::tka::detail::Data& data) {{
    return ::tka::detail::solve_plans(program, tree, data, capacity, plans, options);
  }});
  ::std::vector<::tka::Result<Answer>> results(found.size());
  for (::std::size_t i = 0; i < found.size(); ++i) take(found[i], results[i]);
  return results;
}}

const ::tka::Result<Answer>& Solver::solve(const Input& input, const ::tka::Capacity& capacity,
                                           const ::tka::Options& options) {{
  if (result_.answer) {{
    workspace_.sets.resize({set_count});
{recycled}  }}
  result_.answer.reset();
  solve_in(&workspace_, tree_, input, capacity, options, result_);
  return result_;
}}
)";

std::string amount_text(const tka::detail::Amount& amount, const Signature& signature) {
  if (amount.expression >= 0) return "a computed number";
  return amount.column < 0 ? std::to_string(amount.constant)
                           : cpp_literal(signature.columns[amount.column]);
}

std::string fields_of_input(const std::vector<std::string>& fields) {
  return fields.empty() ? "" : fmt::format("input.{}", fmt::join(fields, ", input."));
}

}  // namespace

std::string banner(const Signature& signature) {
  return fmt::format("// Generated by tkac from {}. Do not edit.\n// clang-format off\n",
                     cpp_literal(signature.name + ".tka"));
}

Interface::Interface(const Signature& signature, std::string name_space)
    : signature_(signature), name_space_(std::move(name_space)) {
  Names in_input({"Input"});
  for (const std::string& column : signature.columns)
    columns_.push_back(in_input.identifier_for(column));
  for (const auto& label : signature.labels) labels_.push_back(in_input.identifier_for(label.name));
  for (const auto& column : signature.numbers.text_columns)
    texts_.push_back(in_input.identifier_for(column));
  for (const auto& param : signature.numbers.params) {
    params_.push_back(param.is_settable ? in_input.identifier_for(param.name) : "");
  }
  Names in_answer({"Answer", "Totals", "weight", "profit"});
  for (const auto& set : signature.sets) sets_.push_back(in_answer.identifier_for(set.name));
}

// Macros without arguments are nearly all in capitals, and so are many columns.
std::string Interface::shielded(const std::string& text) const {
  std::set<std::string> risky;
  for (const auto& fields : {columns_, labels_, texts_, params_, sets_, {name_space_}}) {
    for (const std::string& field : fields) {
      const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
      if (std::ranges::count_if(field, is_capital) > 1 && field.find(':') == std::string::npos)
        risky.insert(field);
    }
  }
  if (risky.empty()) return text;
  std::string before;
  std::string after;
  for (const std::string& name : risky) {
    before += fmt::format("#pragma push_macro(\"{0}\")\n#undef {0}\n", name);
    after += fmt::format("#pragma pop_macro(\"{}\")\n", name);
  }
  return fmt::format("{}\n{}\n{}", before, text, after);
}

std::string Interface::header() const {
  std::string input;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    input += fmt::format("  ::tka::Numbers {};  ///< column {}\n", columns_[i],
                         cpp_literal(signature_.columns[i]));
  }
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    input += fmt::format("  ::tka::Flags {};  ///< label {}\n", labels_[i],
                         cpp_literal(signature_.labels[i].name));
  }
  const NumericModel& numbers = signature_.numbers;
  for (std::size_t i = 0; i < texts_.size(); ++i) {
    input += fmt::format("  ::tka::Texts {};  ///< column {}\n", texts_[i],
                         cpp_literal(numbers.text_columns[i]));
  }
  for (std::size_t i = 0; i < params_.size(); ++i) {
    if (params_[i].empty()) continue;
    input += fmt::format("  ::std::optional<::tka::Number> {}{{}};  ///< overrides the param {}\n",
                         params_[i], cpp_literal(numbers.params[i].name));
  }
  std::string answer;
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    answer += fmt::format("  ::std::vector<::tka::Vertex> {};  ///< costs {}, earns {}\n", sets_[i],
                          amount_text(signature_.sets[i].costs, signature_),
                          amount_text(signature_.sets[i].earns, signature_));
  }
  const std::string body = fmt::format(declarations_pattern, fmt::arg("name_space", name_space_),
                                       fmt::arg("input", input), fmt::arg("answer", answer));
  return fmt::format(header_pattern, fmt::arg("banner", banner(signature_)),
                     fmt::arg("interface", TKA_RUNTIME_INTERFACE),
                     fmt::arg("body", shielded(body)));
}

std::string Interface::definition() const {
  std::string sets;
  std::string recycled;
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    sets += fmt::format(", ::std::move(sets[{}])", i);
    recycled +=
        fmt::format("    workspace_.sets[{}] = ::std::move(result_.answer->{});\n", i, sets_[i]);
  }
  std::vector<std::string> params;
  params.reserve(params_.size());
  for (const std::string& field : params_)
    params.push_back(field.empty() ? "::std::nullopt" : "input." + field);
  const bool has_more = !texts_.empty() || std::ranges::count(params_, "") < std::ssize(params_);
  const std::string more = fmt::format(
      "  const ::std::array<::tka::Texts, {}> texts{{{}}};\n"
      "  const ::std::array<::std::optional<::tka::Number>, {}> params{{{}}};\n",
      texts_.size(), fields_of_input(texts_), params.size(), fmt::join(params, ", "));
  return fmt::format(
      definition_pattern, fmt::arg("more", has_more ? more : ""),
      fmt::arg("data", has_more ? "columns, labels, texts, params" : "columns, labels"),
      fmt::arg("unused",
               columns_.empty() && labels_.empty() && !has_more ? "[[maybe_unused]] " : ""),
      fmt::arg("column_count", columns_.size()), fmt::arg("columns", fields_of_input(columns_)),
      fmt::arg("label_count", labels_.size()), fmt::arg("labels", fields_of_input(labels_)),
      fmt::arg("set_count", sets_.size()), fmt::arg("sets", sets), fmt::arg("recycled", recycled));
}

}  // namespace tkac
