#include <array>
#include <iostream>
#include <vector>

#include "upgrades.hpp"

int main() {
  const std::array names = {"exchange", "north", "south", "hill", "harbour", "farm"};
  const std::vector<double> cost = {1, 2.5, 2, 1.5, 1, 3};
  const std::vector<int> homes = {0, 30, 10, 25, 60, 8};
  const std::vector<bool> buried = {false, true, false, false, true, false};

  try {
    const tka::Tree tree({-1, 0, 0, 1, 2, 2});  // prepared once, solved three times
    for (const double budget : {3.5, 4.0, 10.0}) {
      const auto best =
          upgrades::solve(tree, {.cost = cost, .homes = homes, .buried = buried}, budget);
      if (!best) continue;
      std::cout << "budget " << budget << ": " << best->profit << " homes through";
      for (const tka::Vertex link : best->Fibre) std::cout << ' ' << names.at(link);
      std::cout << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
