#include "formula/standard_library.hpp"

namespace tkac {
namespace {

std::vector<StandardDefinition> find_definitions(const SourceFile& file) {
  constexpr std::string_view opening = "\npred ";
  const std::string_view text = file.text;
  std::vector<StandardDefinition> definitions;
  for (auto at = text.find(opening); at != std::string_view::npos;
       at = text.find(opening, at + 1)) {
    const std::size_t name = at + opening.size();
    definitions.push_back(
        {text.substr(name, text.find('(', name) - name), {&file, at + 1, text.find(';', at) + 1}});
  }
  return definitions;
}

}  // namespace

const std::vector<StandardDefinition>& standard_definitions() {
  static const SourceFile file{
      "std.tka",
#include "std.tka.inc"
  };
  static const std::vector<StandardDefinition> definitions = find_definitions(file);
  return definitions;
}

}  // namespace tkac
