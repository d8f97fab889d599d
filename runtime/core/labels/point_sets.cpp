#include "core/labels/point_sets.hpp"

#include <numeric>

namespace tka::detail {
namespace {

/// With several registers. A join takes the cube of this.
constexpr std::size_t max_points = 32;
/// With one register, usual trees need a few dozen, but a path or a star a point for each vertex. A
/// hull may have the first number, or its share of the second.
constexpr std::size_t points_of_any_hull = 64;
constexpr std::size_t points_of_all_hulls = 1 << 20;
constexpr double work_per_coarsened_point = 40;
/// The room past these is only reserved, so it takes no memory until it is used.
constexpr std::size_t points_at_once = 1024;

}  // namespace

void PointSets::clear(std::size_t items) {
  spans_.assign(items, {});
  longest_hull_ = std::max(points_of_any_hull, points_of_all_hulls / items);
  size_ = 0;
  if (origins_.empty()) make_room(2 * items);
}

void PointSets::make_room(std::size_t points) {
  const std::size_t size = size_ + points + std::min(origins_.size(), points_at_once);
  if (size > INT32_MAX) throw std::bad_alloc();
  allowance_.context().make_room(numbers_, size * stride_ - numbers_.size(), "the bound");
  allowance_.context().make_room(origins_, size - origins_.size(), "the bound");
  numbers_.resize(size * stride_);
  origins_.resize(size);
}

void PointSets::coarsen() {
  do {
    allowance_.spend(work_per_coarsened_point * static_cast<double>(envelope_.points().size()));
  } while (envelope_.coarsen() && envelope_.points().size() > longest_hull_);
}

double PointSets::value_with(std::uint32_t point, const double* other) const {
  double sum = value(point);
  for (std::size_t i = 0; i < registers_.size(); ++i) {
    if (!registers_[i].is_slack()) {
      sum += numbers(point)[i] * other[i];
    } else if (numbers(point)[i] + other[i] < 0) {
      return -HUGE_VAL;
    }
  }
  return sum;
}

std::uint32_t PointSets::best_point_with(Span set, const double* other) const {
  std::uint32_t best = set.first;
  double greatest = -HUGE_VAL;
  for (std::uint32_t point = set.first; point < set.end; ++point) {
    if (const double own = value_with(point, other); own > greatest)
      std::tie(best, greatest) = std::pair{point, own};
  }
  return best;
}

void PointSets::hold(double value, const double* numbers, const Origin& origin) {
  allowance_.context().make_room(held_, stride_, "the bound");
  held_.push_back(value);
  held_.insert(held_.end(), numbers, numbers + registers_.size());
  held_origins_.push_back(origin);
}

/// The most by which one point beats another.
double PointSets::lead(const double* point, const double* other) const {
  double sum = point[0] - other[0];
  for (std::size_t i = 0; i < registers_.size(); ++i)
    sum += lead_of(point[1 + i], other[1 + i], registers_[i], ranges_[i]);
  return sum;
}

// No value can stand in for slack, so points with ever more of it pile up. Each run of those gives
// way to its first, with the most slack of any.
void PointSets::merge_neighbours(std::uint32_t first) {
  const std::size_t count = size_ - first;
  for (std::size_t run = 0; run < max_points; ++run) {
    const std::size_t best = first + run * count / max_points;
    double* const own = &numbers_[best * stride_];
    for (std::size_t other = best + 1; other < first + (run + 1) * count / max_points; ++other) {
      for (std::size_t i = 0; i < registers_.size(); ++i) {
        if (registers_[i].is_slack())
          own[1 + i] = std::max(own[1 + i], numbers_[other * stride_ + 1 + i]);
      }
      own[0] += std::max(lead(&numbers_[other * stride_], own), 0.0);
    }
    std::copy_n(own, best == first + run ? 0 : stride_, &numbers_[(first + run) * stride_]);
    origins_[first + run] = origins_[best];
  }
  size_ = first + max_points;
}

// Those that are best in the middle of the ranges come first, so they are the ones that stay.
void PointSets::take_held(Item item) {
  Vector<std::pair<double, std::uint32_t>> order;
  for (std::uint32_t point = 0; point < held_origins_.size(); ++point) {
    double sum = held_[point * stride_];
    for (std::size_t i = 0; i < registers_.size(); ++i) {
      if (!registers_[i].is_slack())
        sum += held_[point * stride_ + 1 + i] * std::midpoint(ranges_[i].min, ranges_[i].max);
    }
    order.emplace_back(-sum, point);
  }
  std::ranges::sort(order);
  const std::uint32_t first = size_;
  for (const auto& [rank, point] : order) {
    const double* const own = &held_[point * stride_];
    double least = HUGE_VAL;
    std::size_t nearest = first;
    std::size_t kept = first;
    for (; kept < size_ && least > 0; ++kept) {
      if (const double ahead = lead(own, &numbers_[kept * stride_]); ahead < least)
        std::tie(least, nearest) = std::pair{ahead, kept};
    }
    allowance_.spend(static_cast<double>(40 + 2 * stride_ * (kept - first)));
    if (least <= 0) continue;
    if (size_ - first >= max_points && least < HUGE_VAL) {
      numbers_[nearest * stride_] += least;
      continue;
    }
    if (size_ == origins_.size()) make_room(1);
    std::copy_n(own, stride_, &numbers_[size_ * stride_]);
    origins_[size_++] = held_origins_[point];
  }
  if (size_ - first > max_points) merge_neighbours(first);
  spans_[item] = {first, size_};
  held_.clear();
  held_origins_.clear();
}

}  // namespace tka::detail
