#include "tka/number.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "tka/error.hpp"

namespace tka {
namespace {

std::string reread(const char* text) {
  const auto number = Number::parse(text);
  return number ? number->to_string() : "none";
}

TEST_CASE("decimals are read and printed exactly") {
  CHECK(reread("0.30") == "0.3");
  CHECK(reread("-.005") == "-0.005");
  CHECK(reread("+4.") == "4");
  CHECK(reread("12.5E+2") == "1250");
  CHECK(reread("1000e-5") == "0.01");
  CHECK(reread("-0") == "0");
  CHECK(reread("9223372036854775807") == "9223372036854775807");
  CHECK(reread("1.50000000000000000000000000000") == "1.5");
  CHECK(reread("1e30") == "1e+30");
  CHECK_FALSE(Number::parse("9223372036854775808").value_or(0).is_exact());
}

TEST_CASE("anything else is no number") {
  for (const char* text :
       {"", ".", "-", "1e", "e5", "1 ", " 1", "1,5", "inf", "nan", "0x10", "1e999", "1..2"}) {
    CHECK_MESSAGE(reread(text) == "none", std::string(text));
  }
  CHECK_THROWS_AS(static_cast<void>(Number(std::nan(""))), InputError);
}

TEST_CASE("sums and comparisons are exact") {
  CHECK(sum(0.1, 0.2).to_string() == "0.3");
  CHECK(compare(sum(0.1, 0.2), 0.3) == 0);
  CHECK(compare(9007199254740993, 9007199254740992) > 0);
  CHECK(compare(Number::decimal(1, 30), 9'000'000'000'000'000'000) < 0);
  CHECK(sum(9'000'000'000'000'000'000, 9'000'000'000'000'000'000).to_double() == 1.8e19);
  CHECK(Number(~std::uint64_t{0}).to_double() == 0x1p64);
}

}  // namespace
}  // namespace tka
