#include "formula/standard_library.hpp"

#include "syntax/parse.hpp"

namespace tkac {

const std::vector<syntax::Pred>& standard_predicates() {
  static const SourceFile file{
      "std.tka",
#include "std.tka.inc"
  };
  static const std::vector<syntax::Pred> predicates = [] {
    Diagnostics diagnostics;
    std::vector<syntax::Pred> all;
    for (syntax::Statement& statement : syntax::parse({&file, 0, file.text.size()}, diagnostics)) {
      all.push_back(std::get<syntax::Pred>(std::move(statement)));
    }
    diagnostics.throw_if_failed();
    return all;
  }();
  return predicates;
}

}  // namespace tkac
