// The table of registers: going down must undo going up, or the outside pass is no bound.

#include "core/model/registers.hpp"

#include <doctest/doctest.h>

#include <array>

namespace tkac::testing {
namespace {

using tka::detail::Register;
using tka::detail::Transfer;
using Kind = Register::Kind;

constexpr double worth = 3;
constexpr std::array numbers{0.0, 0.5, 2.0, 7.0};

/// What an x is worth with the rest of an answer.
double value_of(const Register& own, double x, const Transfer<double>& context) {
  if (!context.is_allowed || (own.is_slack() && x + context.number < 0)) return -HUGE_VAL;
  return context.paid + (own.is_slack() ? 0 : x * context.number);
}

double value_after(const Register& own, const Transfer<double>& next, double y) {
  return next.is_allowed ? worth * next.paid + value_of(own, next.number, {y}) : -HUGE_VAL;
}

/// Shows `visit` each kind with some x, and with contexts that suit whether a centre comes of it.
void for_cases(auto visit) {
  for (const Kind kind :
       {Kind::path_product, Kind::subtree_product, Kind::pairs, Kind::distance, Kind::slack}) {
    const bool has_centres = kind == Kind::distance || kind == Kind::slack;
    const Register own{.kind = kind, .family = has_centres ? 0 : Register::none, .constant = 8};
    for (const double x : numbers) {
      for (const double y : numbers) {
        INFO("kind ", static_cast<int>(kind), ", x ", x, ", y ", y);
        visit(own, x, has_centres ? -y : y);
        if (has_centres) visit(own, -x, y);
      }
    }
  }
}

TEST_CASE("an x is worth as much before a step as after it") {
  for_cases([](const Register& own, double x, double y) {
    for (const double by : {0.0, 0.25, 3.0, Register::closing}) {
      CHECK(value_of(own, x, own.before_step(y, by, own.is_centre(x), worth)) ==
            value_after(own, own.step(x, by), y));
    }
  });
}

TEST_CASE("an x is worth as much before a join as after it") {
  for_cases([](const Register& own, double x, double y) {
    for (const double other : numbers) {
      const double after = value_after(own, own.join(x, other), y);
      CHECK(value_of(own, x, own.before_join(y, other, own.is_centre(x), worth)) == after);
      CHECK(value_of(own, other, own.before_join(y, x, false, worth)) == after);
    }
  });
}

}  // namespace
}  // namespace tkac::testing
