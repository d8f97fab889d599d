#include "base/rational.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include "support/random.hpp"

namespace tka::detail {
namespace {

using tkac::testing::below;
using tkac::testing::Random;

std::vector<Rational> quotients(std::size_t count, Random& random) {
  std::vector<Rational> terms(count);
  for (Rational& term : terms) term = Rational(1 + below(random, 99), 1 + below(random, 9'999'999));
  return terms;
}

Rational total(const std::vector<Rational>& terms) {
  return std::accumulate(terms.begin(), terms.end(), Rational());
}

TEST_CASE("a long sum of quotients is exact in any order") {
  Random random(1);
  const Rational tiny(1, Wide::power_of_ten(300));
  for (const std::size_t count : {5, 300, 3000, 100'000}) {
    std::vector<Rational> terms = quotients(count, random);
    const Rational forwards = total(terms);
    std::ranges::shuffle(terms, random);
    const Rational shuffled = total(terms);
    CHECK(forwards == shuffled);
    CHECK(forwards + tiny > shuffled);
    CHECK((forwards - shuffled + 7).whole(Rounding::down) == 7);
    CHECK((forwards - shuffled + 7).is_whole());
    CHECK(forwards.to_digits(17, Rounding::down) <= forwards);
    CHECK(forwards.to_digits(17, Rounding::up) >= forwards);
  }
}

TEST_CASE("shares of a long sum add up to one") {
  Random random(2);
  std::vector<Rational> terms = quotients(400, random);
  const Rational whole = total(terms);
  REQUIRE(!whole.fraction());
  const Rational one = whole * whole.reciprocal();
  CHECK(one == 1);
  CHECK((terms[0] * whole.reciprocal()).real() == doctest::Approx(terms[0].real() / whole.real()));
}

TEST_CASE("a long product is exact, and its chain is freed without recursion") {
  Rational up = 1;
  Rational down = 1;
  for (int factor = 2; factor <= 200'000; ++factor) {
    if (factor <= 2000) up = up * Rational(factor + 1, factor);
    down = down * Rational(9, 10);
  }
  CHECK(up == Rational(2001, 2));
  CHECK(down.sign() == 1);
  CHECK(down < Rational(1, Wide::power_of_ten(9000)));
  CHECK(down > Rational(1, Wide::power_of_ten(9200)));
}

TEST_CASE("arithmetic at the edge of 64 bits") {
  const Rational most = INT64_MAX;
  CHECK((most + 1).number().to_string() == "9223372036854775808");
  CHECK((-most - 1).number().to_string() == "-9223372036854775808");
  CHECK(-Rational(INT64_MIN) == most + 1);
  CHECK(most * most * most.reciprocal() == most);
  CHECK(Rational(UINT64_MAX) == most * 2 + 1);
}

}  // namespace
}  // namespace tka::detail
