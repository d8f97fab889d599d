#include "base/fractions.hpp"

#include <doctest/doctest.h>

#include <array>
#include <vector>

#include "support/random.hpp"

namespace tka::detail {
namespace {

using tkac::testing::below;
using tkac::testing::Random;

/// A column, and the same numbers one by one. The greater `spread`, the sooner they leave 64 bits.
struct Column {
  Column(std::size_t size, int spread, Random& random) : packed(size, 0), plain(size) {
    constexpr std::array<std::int64_t, 6> sizes{1, 10, 3, 999'983, 3'037'000'500, INT64_MAX};
    for (std::size_t i = 0; i < size; ++i) {
      const std::int64_t numerator = sizes.at(below(random, spread)) * (below(random, 3) - 1);
      packed.set(i, plain[i] = Rational(numerator, sizes.at(below(random, spread))));
    }
  }

  Fractions packed;
  std::vector<Rational> plain;
};

TEST_CASE("a column of fractions computes what its numbers do, within 64 bits and past them") {
  int narrow_products = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    INFO("seed ", seed);
    Random random(seed);
    const auto size = 1 + static_cast<std::size_t>(below(random, 6));
    const Column a(size, 1 + below(random, 6), random);
    const Column b(size, 1 + below(random, 6), random);
    const Fractions difference = a.packed + -b.packed;
    const Fractions product = a.packed * b.packed;
    Fractions both = a.packed;
    both.append(b.packed);
    Rational total;
    for (std::size_t i = 0; i < size; ++i) {
      CHECK(difference[i] == a.plain[i] - b.plain[i]);
      CHECK(product[i] == a.plain[i] * b.plain[i]);
      CHECK(both.are_equal(i, size + i) == (a.plain[i] == b.plain[i]));
      total += a.plain[i] + b.plain[i];
    }
    CHECK(both.sum() == total);
    const std::array indices{static_cast<std::uint32_t>(size), Fractions::zero};
    CHECK(both.gathered(indices)[0] == b.plain[0]);
    CHECK(both.gathered(indices)[1] == 0);
    narrow_products += product.is_narrow() ? 1 : 0;
  }
  CHECK(narrow_products > 100);
  CHECK(narrow_products < 500);
}

}  // namespace
}  // namespace tka::detail
