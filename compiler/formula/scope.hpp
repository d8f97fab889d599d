#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/diagnostics.hpp"

namespace tkac {

struct Symbol {
  enum class Kind { param, chosen, label, derived_label, predicate, automaton };
  Kind kind;
  std::int64_t value;  ///< a place in the list of its kind; a derived label is a predicate there
  Span declared;       ///< no file for the X that a file with no `choose` gets

  bool is_callable() const { return kind == Kind::predicate || kind == Kind::automaton; }
};

/// The names that one file sees: its own, then those of its imports, then the standard library's.
class Scope {
 public:
  /// Asked for a name that no file defines, and told whether the standard library is in sight.
  using LastResort = std::function<std::optional<Symbol>(std::string_view, bool)>;

  Scope(Diagnostics& diagnostics, LastResort last_resort)
      : diagnostics_(&diagnostics), last_resort_(std::move(last_resort)) {}

  /// Notes a name that the file declares somewhere, for better messages.
  void announce(Span name) { announced_.emplace(name.text(), name); }
  void declare(std::string_view name, const Symbol& symbol);
  void import(const Scope& other);
  void import_standard_library() { sees_standard_library_ = true; }

  std::optional<Symbol> own(std::string_view name) const;
  /// Reports a name that two imports define.
  std::optional<Symbol> find(Span name) const;
  /// Reports that `name` is not declared, with the likeliest fix. `others` are also in sight.
  /// `vertex` is given where a number is wanted, and the name may be one of that vertex's columns.
  void report_unknown(Span name, std::vector<std::string> others,
                      std::string_view vertex = {}) const;

  Diagnostics& diagnostics() const { return *diagnostics_; }

 private:
  Diagnostics* diagnostics_;
  LastResort last_resort_;
  std::map<std::string_view, Symbol> own_;
  std::map<std::string_view, std::vector<Symbol>> imported_;
  std::map<std::string_view, Span> announced_;
  bool sees_standard_library_ = false;
};

}  // namespace tkac
