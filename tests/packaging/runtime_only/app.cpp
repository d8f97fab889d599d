#include <array>

#include "generated/independent.hpp"
#include "precedence.hpp"

int main() {
  const tka::Tree tree({-1, 0, 0});
  const std::array weight = {1, 1, 1};
  const std::array profit = {1, 2, 4};
  const bool right = independent::solve(tree, {weight, profit}, 2)->profit == 6.0 &&
                     precedence::solve(tree, {weight, profit}, 2)->profit == 5.0;
  return right ? 0 : 1;
}
