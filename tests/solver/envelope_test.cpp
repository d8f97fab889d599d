// The hulls of one register.

#include "core/labels/envelope.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using RegisterHull = tka::detail::Envelope<double, int>;

double best_in(const RegisterHull& hull, double context) {
  double best = -HUGE_VAL;
  for (const auto& point : hull.points()) best = std::max(best, point.value + context * point.x);
  return best;
}

TEST_CASE("a coarser hull is worth no less in any context, and hardly more") {
  for (const std::uint64_t seed : seeds(50)) {
    INFO("seed ", seed);
    Random random(seed);
    RegisterHull exact;
    exact.reset(false, {0, 2000});
    for (int i = 0; i < 400; ++i) {
      const double x = below(random, 100'000) / 100.0;
      exact.insert({x, -x * x, i});
    }
    RegisterHull coarse = exact;
    while (coarse.points().size() > 64) REQUIRE(coarse.coarsen());
    CHECK(coarse.points().size() > 32);
    double most = 0;
    for (int context = 0; context <= 2000; ++context) {
      const double rise = best_in(coarse, context) - best_in(exact, context);
      CHECK(rise >= -1e-8);
      most = std::max(most, rise);
    }
    CHECK(most > 0);
    CHECK(most < 1e-3 * best_in(exact, 2000));
  }
}

}  // namespace
}  // namespace tkac::testing
