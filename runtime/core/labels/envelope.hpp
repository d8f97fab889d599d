#pragma once

#include <algorithm>
#include <cmath>

#include "core/graph/register_ranges.hpp"

namespace tka::detail {

/// Of some points (x, value) of one register, those that are the best in some context, by rising x.
/// That is their upper hull, between the slopes of the least and the greatest context, or with
/// slack a staircase. An insertion takes a binary search, and a move if the point stays.
template <class T, class Tag>
class Envelope {
 public:
  struct Point {
    T x;
    T value;
    Tag tag;
  };

  void reset(bool is_slack, MinMax<T> contexts) {
    is_slack_ = is_slack;
    contexts_ = contexts;
    size_ = 0;
  }
  std::span<const Point> points() const { return {points_.data(), size_}; }

  /// Inserts the points that `for_run` shows its visitor by rising x, in linear time.
  void merge(auto for_run) {
    constexpr std::size_t worth_merging = 8;  // fewer are moved sooner
    std::size_t earlier = 0;
    if (size_ > worth_merging) {
      points_.swap(spare_);
      earlier = std::exchange(size_, 0);
    }
    std::size_t next = 0;
    for_run([&](const Point& point) {
      for (; next < earlier && spare_[next].x <= point.x; ++next) insert(spare_[next]);
      insert(point);
    });
    for (; next < earlier; ++next) insert(spare_[next]);
  }

  /// Whether it stays. Of two that tie, the earlier does.
  bool insert(const Point& point) {
    if (size_ == points_.size()) points_.resize(2 * size_ + 8);
    if (size_ > 0) return insert_among_others(point);
    points_[size_++] = point;
    return true;
  }

  /// Replaces a hull by one above it, with about two thirds of its points. False if none can go.
  /// An edge goes where the two beside it are drawn on until they meet. Those go that this raises
  /// the least, and each new point has the tag of the nearer old one. Rounding may leave it off by
  /// a few last digits of a value, like any join.
  bool coarsen() {
    spare_.resize(points_.size());
    Vector<T> rises(size_, std::numeric_limits<T>::infinity());
    Vector<T> ranked;
    for (std::size_t i = 1; i + 2 < size_; ++i) {
      spare_[i] = corner_over(i);
      rises[i] = spare_[i].value - line_at(i, spare_[i].x);
      if (std::isfinite(rises[i])) ranked.push_back(rises[i]);
    }
    if (ranked.empty()) return false;
    const auto median = ranked.begin() + std::ssize(ranked) / 2;
    std::ranges::nth_element(ranked, median);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i)
      points_[kept++] = std::isfinite(rises[i]) && rises[i] <= *median ? spare_[i++] : points_[i];
    size_ = kept;
    return true;
  }

 private:
  // Edge i runs from point i to the next.
  T slope_of(std::size_t edge) const {
    return (points_[edge + 1].value - points_[edge].value) /
           (points_[edge + 1].x - points_[edge].x);
  }
  T line_at(std::size_t edge, T x) const {
    return points_[edge].value + slope_of(edge) * (x - points_[edge].x);
  }
  /// It lies on or above the lines of both neighbours, however its x is rounded.
  Point corner_over(std::size_t edge) const {
    const T before = slope_of(edge - 1);
    const T after = slope_of(edge + 1);
    const T part =
        before > after ? std::clamp<T>((slope_of(edge) - after) / (before - after), 0, 1) : 0;
    const T x = std::lerp(points_[edge].x, points_[edge + 1].x, part);
    return {x, std::max(line_at(edge - 1, x), line_at(edge + 1, x)),
            points_[part < 0.5 ? edge : edge + 1].tag};
  }

  bool insert_among_others(const Point& point) {
    Point* const begin = points_.data();
    Point* const end = begin + size_;
    Point* right = place_of(point.x);
    if (is_covered(point, right == begin ? nullptr : right - 1, right == end ? nullptr : right))
      return false;
    Point* left = right;
    if (right != end && right->x == point.x) ++right;
    while (right != end && is_covered(*right, &point, right + 1 == end ? nullptr : right + 1))
      ++right;
    while (left != begin && is_covered(left[-1], left - 1 == begin ? nullptr : left - 2, &point))
      --left;
    if (left == right && right != end) {
      std::copy_backward(right, end, end + 1);
    } else if (left + 1 < right) {
      std::copy(right, end, left + 1);
    }
    *left = point;
    size_ = static_cast<std::size_t>(left + 1 - begin + (end - right));
    return true;
  }

  /// The first point with no less x. Points mostly come in order.
  Point* place_of(T x) {
    Point* at = points_.data();
    if (size_ == 0 || at[size_ - 1].x < x) return at + size_;
    for (std::size_t count = size_; count > 1;) {
      const std::size_t half = count / 2;
      at += at[half - 1].x < x ? half : 0;
      count -= half;
    }
    return at;
  }

  /// Whether it is no better in any context than one of its neighbours, which may be null. The
  /// chord is found by a quotient, since a product of two differences could underflow.
  bool is_covered(const Point& point, const Point* left, const Point* right) const {
    if (right != nullptr && (is_slack_ || right->x == point.x)) return point.value <= right->value;
    if (is_slack_ || (left == nullptr && right == nullptr)) return false;
    if (left == nullptr) return point.value <= right->value + contexts_.min * (right->x - point.x);
    if (right == nullptr) return point.value <= left->value + contexts_.max * (left->x - point.x);
    return point.value <=
           left->value + (point.x - left->x) / (right->x - left->x) * (right->value - left->value);
  }

  bool is_slack_ = false;
  MinMax<T> contexts_;
  Vector<Point> points_;  // with room past those in use
  std::size_t size_ = 0;
  Vector<Point> spare_;
};

/// The most by which `x` is worth more than `other` in any context. With slack it is 0 or infinite.
template <class T>
T lead_of(T x, T other, const Register& own, const MinMax<T>& contexts) {
  if (own.is_slack()) return x > other ? std::numeric_limits<T>::infinity() : 0;
  return (x - other) * (x > other ? contexts.max : contexts.min);
}

}  // namespace tka::detail
