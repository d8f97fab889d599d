#include "formula/scope.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/standard_library.hpp"

namespace tkac {

void Scope::declare(std::string_view name, const Symbol& symbol) {
  const auto [earlier, is_new] = own_.emplace(name, symbol);
  if (is_new) return;
  if (earlier->second.declared.file == nullptr) {
    diagnostics_->error(symbol.declared,
                        fmt::format("'{}' is the chosen set of a file with no 'choose'", name));
    return;
  }
  diagnostics_->error(symbol.declared, fmt::format("'{}' is declared twice", name));
  diagnostics_->note(earlier->second.declared, "the first is here");
}

void Scope::import(const Scope& other) {
  const auto add = [&](std::string_view name, const Symbol& symbol) {
    std::vector<Symbol>& known = imported_[name];
    const auto is_same = [&](const Symbol& s) {
      return s.kind == symbol.kind && s.value == symbol.value;
    };
    if (std::ranges::none_of(known, is_same)) known.push_back(symbol);
  };
  for (const auto& [name, symbol] : other.own_) add(name, symbol);
  for (const auto& [name, symbols] : other.imported_) {
    if (other.own_.contains(name)) continue;
    for (const Symbol& symbol : symbols) add(name, symbol);
  }
  sees_standard_library_ = sees_standard_library_ || other.sees_standard_library_;
}

std::optional<Symbol> Scope::own(std::string_view name) const {
  const auto found = own_.find(name);
  return found == own_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Symbol> Scope::find(Span name) const {
  if (const auto symbol = own(name.text())) return symbol;
  const auto found = imported_.find(name.text());
  if (found == imported_.end()) return last_resort_(name.text(), sees_standard_library_);
  if (found->second.size() > 1) {
    diagnostics_->error(name, fmt::format("more than one import defines '{}'", name.text()));
    for (const Symbol& symbol : found->second) diagnostics_->note(symbol.declared, "one is here");
  }
  return found->second.front();
}

void Scope::report_unknown(Span name, std::vector<std::string> others,
                           std::string_view vertex) const {
  const std::string_view text = name.text();
  if (const auto later = announced_.find(text); later != announced_.end()) {
    diagnostics_->error(name, fmt::format("'{}' is used before it is declared", text));
    diagnostics_->note(later->second, "move this declaration up");
    return;
  }
  for (const syntax::Pred& predicate : standard_predicates()) {
    if (predicate.name.text() == text) {
      diagnostics_->error(name, fmt::format("'{}' is not declared; add 'import std;'", text));
      return;
    }
    if (sees_standard_library_) others.emplace_back(predicate.name.text());
  }
  for (const auto& entry : own_) others.emplace_back(entry.first);
  for (const auto& entry : imported_) others.emplace_back(entry.first);
  std::string fix = suggestion(text, others);
  if (fix.empty() && !vertex.empty())
    fix = fmt::format("; a column is read as '{}.{}'", vertex, text);
  if (fix.empty() && text == "X") fix = "; only a file with no 'choose' has X without asking";
  if (fix.empty() && text.size() == 1 && text >= "a") {
    fix = fmt::format("; bind it with 'forall {0}:' or 'exists {0}:'", text);
  }
  diagnostics_->error(name, fmt::format("'{}' is not declared{}", text, fix));
}

}  // namespace tkac
