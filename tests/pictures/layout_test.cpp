#include "pictures/layout.hpp"

#include <doctest/doctest.h>

#include <random>

namespace tka::pictures {
namespace {

constexpr double rounding = 1e-6;

bool overlap(const Box& a, const Box& b) {
  return a.x + rounding < b.x + b.width && b.x + rounding < a.x + a.width &&
         a.y - a.above + rounding < b.y + b.below && b.y - b.above + rounding < a.y + a.below;
}

bool is_inside(const Box& box, const Extent& extent) {
  return box.x >= 0 && box.x + box.width <= extent.width + rounding &&
         box.y - box.above >= -rounding && box.y + box.below <= extent.height + rounding;
}

}  // namespace

TEST_CASE("boxes stay apart, in order and inside the extent") {
  std::mt19937 random(7);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  for (int round = 0; round < 40; ++round) {
    std::vector<Box> boxes(120);
    for (int i = 0; i < static_cast<int>(boxes.size()); ++i) {
      boxes[i] = {i == 0 || below(12) == 0 ? -1 : below(i), 3.0 + below(70), 4.0 + below(15),
                  4.0 + below(8)};
    }
    const Extent extent = lay_out(boxes, {2.5, 12, round % 2 == 0}, 700);
    int faults = 0;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const Box& box = boxes[i];
      faults += is_inside(box, extent) ? 0 : 1;
      faults += box.parent >= 0 && box.x <= boxes[box.parent].x + boxes[box.parent].width ? 1 : 0;
      for (std::size_t j = 0; j < i; ++j) {
        faults += overlap(box, boxes[j]) ? 1 : 0;
        faults += box.parent >= 0 && box.parent == boxes[j].parent && box.y <= boxes[j].y ? 1 : 0;
      }
    }
    CHECK(faults == 0);
  }
}

}  // namespace tka::pictures
