#include "core/kernel/kernel.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <limits>
#include <random>
#include <string>

namespace tka::detail {
namespace {

#ifdef __aarch64__
TEST_CASE("arm64 runs on NEON") { CHECK(std::string(best_kernels().target) == "NEON"); }
#endif

TEST_CASE_TEMPLATE("every target's kernel agrees with the plain one", Cell, std::int16_t,
                   std::int32_t, std::int64_t) {
  const std::vector<Kernels> targets = usable_kernels();
  REQUIRE(targets.size() >= 2);
  std::mt19937_64 random(1);
  const auto half_range = [&] { return static_cast<Cell>(static_cast<Cell>(random()) / 2); };
  for (int round = 0; round < 600; ++round) {
    const std::size_t count = 1 + random() % 150;
    const std::size_t start = random() % 40;
    std::vector<Cell> source(300);
    std::vector<Cell> before(200);
    std::ranges::generate(source, half_range);
    std::ranges::generate(before, half_range);
    std::vector<Operand> operands(random() % (max_operands + 1));
    for (Operand& operand : operands) operand = {&source[random() % 100], half_range()};
    const bool in_place = !operands.empty() && round % 3 == 0;
    const Cell floor = round % 2 == 0 ? half_range() : std::numeric_limits<Cell>::min();

    const auto result_of = [&](const Kernels& kernels) {
      std::vector<Cell> row = before;
      if (in_place) operands[0] = {&row[start], 0};
      kernels.for_cell(sizeof(Cell))(&row[start], count, operands, floor);
      return row;
    };
    for (const Kernels& target : targets) {
      INFO(std::string(target.target), " round ", round);
      CHECK(result_of(target) == result_of(targets.back()));
    }
  }
}

TEST_CASE("every target merges short rows as the plain one does") {
  const std::vector<Kernels> targets = usable_kernels();
  std::mt19937_64 random(1);
  std::vector<std::int32_t> source(100);
  std::ranges::generate(source, [&] { return static_cast<std::int32_t>(random() % 9); });
  const auto result_of = [&](const Kernels& kernels, bool with_winners) {
    alignas(64) std::array<std::int32_t, 48> row{};
    std::array<std::uint8_t, 6> winners{};
    kernels.merge_short(row.data(), &source[3], 2, &source[41], -1, row.size(),
                        with_winners ? winners.data() : nullptr);
    return std::pair(row, winners);
  };
  for (const Kernels& target : targets) {
    for (const bool with_winners : {false, true})
      CHECK(result_of(target, with_winners) == result_of(targets.back(), with_winners));
  }
}

}  // namespace
}  // namespace tka::detail
