#include "core/kernel/kernel.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <limits>
#include <random>
#include <string>

namespace tka::detail {
namespace {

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

}  // namespace
}  // namespace tka::detail
