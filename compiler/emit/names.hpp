#pragma once

#include <set>
#include <string>
#include <string_view>

#include "tka/result.hpp"

namespace tkac {

/// Hands out C++ identifiers for users' names, each once.
///
/// A name keeps its spelling where it can. Other characters become underscores, and a name that
/// starts with a digit gets an `n`. A keyword, a common macro or a name already taken gets a
/// trailing underscore, or failing that a number.
class Names {
 public:
  explicit Names(std::set<std::string> taken = {}) : taken_(std::move(taken)) {}
  std::string identifier_for(std::string_view name);

 private:
  std::set<std::string> taken_;
};

/// `asked` if it is a valid namespace, or one for the file's stem if it is empty.
std::string namespace_for(std::string_view asked, std::string_view stem);

std::string relation_literal(tka::Relation relation);

/// A string literal in plain ASCII. It is safe in a comment too.
std::string cpp_literal(std::string_view text);
/// The same as a std::string_view: its length is spelt out where it holds a null character.
std::string view_literal(std::string_view text);

}  // namespace tkac
