// Integers of any size, and the scales that bring numbers within 64 bits.
#include "core/presolve/scale.hpp"

#include <doctest/doctest.h>

#include <vector>

#include "base/decimal.hpp"
#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using tka::detail::Decimal;
using tka::detail::Rounding;
using tka::detail::Wide;

TEST_CASE("wide integers cross 128 bits and come back") {
  Wide power = 1;
  for (int bits = 0; bits < 200; ++bits) {
    const Wide twice = power + power;
    CHECK(twice == power * 2);
    CHECK(twice - power == power);
    CHECK(-twice < -power);
    CHECK(divided(-twice - 1, 2, Rounding::down) == -power - 1);
    CHECK(divided(-twice - 1, 2, Rounding::up) == -power);
    CHECK(power.narrow().has_value() == (bits < 63));
    power = twice;
  }
  CHECK(power.to_string() == "1606938044258990275541962092341162602522202993782792835301376");
}

/// Small multiples of a few powers of ten that lie far apart.
std::vector<Wide> counts_with_gaps(Random& random) {
  std::vector<Wide> counts(5);
  for (int level = 0, levels = 1 + below(random, 3); level < levels; ++level) {
    const Wide unit = Wide::power_of_ten(below(random, 40)) * (1 + below(random, 3));
    for (Wide& count : counts) count += unit * (below(random, 9) - 3);
  }
  return counts;
}

TEST_CASE("a scale keeps the order of sums, and of sums against limits") {
  tka::detail::Deadline deadline{tka::Options{}};
  int with_gaps = 0;
  for (const std::uint64_t seed : seeds(150)) {
    INFO("seed ", seed);
    Random random(seed);
    const std::vector<Wide> counts = counts_with_gaps(random);
    std::vector<Wide> units = counts;
    const auto scale = tka::detail::Scale::closing_gaps(2, units, deadline);
    with_gaps += scale.is_linear() ? 0 : 1;
    const auto random_sum = [&] {
      std::pair<Wide, Wide> sums;
      for (std::size_t i = 0; i < counts.size(); ++i) {
        if (below(random, 2) == 0) sums = {sums.first + counts[i], sums.second + units[i]};
      }
      return sums;
    };
    for (int round = 0; round < 60; ++round) {
      const auto [count, in_units] = random_sum();
      const Wide beside =
          random_sum().first * 10 + Wide::power_of_ten(below(random, 42)) * (below(random, 3) - 1);
      const tka::Number limit = Decimal{beside, 3}.number();
      const Wide sum = in_units;
      const Wide tenfold = count * 10;
      const tka::Number number = Decimal{count, 2}.number();
      REQUIRE(compare(scale.value(sum).number(), number) == 0);
      REQUIRE((sum <= scale.limit(limit, Rounding::down)) == (tenfold <= beside));
      REQUIRE((sum >= scale.limit(limit, Rounding::up)) == (tenfold >= beside));
    }
  }
  CHECK(std::int64_t{5} * with_gaps > std::ssize(seeds(150)));
}

}  // namespace
}  // namespace tkac::testing
