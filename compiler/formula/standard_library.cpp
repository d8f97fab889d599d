#include "formula/standard_library.hpp"

namespace tkac {
namespace {

std::vector<syntax::Pred> embedded_predicates() {
  using syntax::Expression;
  std::vector<syntax::Pred> predicates;
#include "std.tka.inc"
  return predicates;
}

}  // namespace

const std::vector<syntax::Pred>& standard_predicates() {
  static const std::vector<syntax::Pred> predicates = embedded_predicates();
  return predicates;
}

}  // namespace tkac
