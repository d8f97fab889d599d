#include "explain/declarations.hpp"

#include <algorithm>

#include "source/names.hpp"

namespace tkac {
namespace {

std::string amount_clause(const char* keyword, const Signature& signature,
                          const tka::detail::Amount& amount) {
  if (amount.expression >= 0) return keyword + std::string("(computed)");
  if (amount.column >= 0) return keyword + column_text(signature.columns[amount.column]);
  return amount.constant == 0 ? "" : keyword + std::to_string(amount.constant);
}

}  // namespace

std::string column_text(const std::string& column) {
  const auto starts_word = [](char c) { return c == '_' || (c >= 'a' && c <= 'z'); };
  const auto is_in_word = [&](char c) { return starts_word(c) || (c >= '0' && c <= '9'); };
  const std::string lower = lower_case(column);
  const bool is_word =
      !lower.empty() && starts_word(lower[0]) && std::ranges::all_of(lower, is_in_word);
  return is_word ? column : in_quotes(column);
}

std::string declaration(const Signature& signature, const Signature::ChosenSet& set) {
  return "choose " + set.name + amount_clause(" costs ", signature, set.costs) +
         amount_clause(" earns ", signature, set.earns) + ';';
}

std::string declaration(const Signature::Label& label) {
  std::string text = "label " + label.name;
  if (label.column != label.name) text += " = " + column_text(label.column);
  for (std::size_t i = 0; i < label.values.size(); ++i) {
    text += (i == 0 ? " in {" : ", ") + in_quotes(label.values[i]);
  }
  return text + (label.values.empty() ? ";" : "};");
}

}  // namespace tkac
