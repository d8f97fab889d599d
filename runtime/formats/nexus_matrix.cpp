#include "formats/nexus_matrix.hpp"

#include <unordered_set>
#include <utility>

namespace tka::formats {
namespace {

bool is_at_matrix_end(NewickText& text) {
  text.skip_comments();
  return text.rest().empty() || text.rest().starts_with(';');
}

/// Several states in brackets are one character.
void skip_state(NewickText& text, bool is_token) {
  const std::string_view rest = text.rest();
  const std::size_t end = rest[0] == '(' || rest[0] == '{' ? rest.find_first_of(")};", 1)
                          : is_token                       ? rest.find_first_of(" \t\r\n[;", 1) - 1
                                                           : 0;
  text.skip(end >= rest.size() ? rest.size() : rest[end] == ';' ? end : end + 1);
}

}  // namespace

std::vector<std::string> taxa_of_matrix(NewickText& text, const MatrixLayout& layout) {
  std::vector<std::string> taxa;
  std::unordered_set<std::string> seen;
  const bool goes_by_lines = layout.is_interleaved || layout.characters == 0;
  while (layout.has_labels && !is_at_matrix_end(text)) {
    std::string name = text.take_word();
    if (name.empty()) return {};
    if (!seen.insert(name).second) break;  // the second block of an interleaved matrix
    taxa.push_back(std::move(name));
    const std::uint32_t line = text.line();
    for (std::size_t states = 0; !is_at_matrix_end(text) &&
                                 (goes_by_lines ? text.line() == line : states < layout.characters);
         ++states)
      skip_state(text, layout.has_tokens);
  }
  if (layout.taxa != 0 && taxa.size() != layout.taxa) taxa.clear();
  return taxa;
}

}  // namespace tka::formats
