#pragma once

#include <algorithm>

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

 private:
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
