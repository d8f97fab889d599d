#pragma once

#include "core/labels/envelope.hpp"

namespace tka::detail {

/// For each item, a set of *points*: a value, and a number for each register. They are what the
/// item can hand up, or else its contexts. A set keeps only those that are the best for some
/// numbers of the other side.
///
/// With one register that is exact, unless a hull has so many points that a coarser one replaces
/// it. With several, a set keeps a few dozen, and raises their values and their slack to cover the
/// rest. In both cases it is then a bound.
class PointSets {
 public:
  /// How a point came about: by an edge, from two earlier points.
  struct Origin {
    EdgeId edge = no_edge;
    std::uint32_t a = 0;
    std::uint32_t b = 0;
  };
  struct Span {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
  };

  PointSets(std::span<const Register> registers, Allowance& allowance)
      : registers_(registers), stride_(1 + registers.size()), allowance_(allowance) {}

  void clear(std::size_t items);
  /// Starts a set. The other side's numbers lie in these ranges, which must last until `close`.
  void open(std::span<const MinMax<double>> ranges) {
    ranges_ = ranges;
    if (stride_ == 2) envelope_.reset(registers_[0].is_slack(), ranges[0]);
  }
  void offer(double value, const double* numbers, const Origin& origin) {
    stride_ == 2 ? void(envelope_.insert({numbers[0], value, origin}))
                 : hold(value, numbers, origin);
  }
  /// With one register: that of the open set.
  Envelope<double, Origin>& envelope() { return envelope_; }
  void close(Item item) {
    if (stride_ != 2) return take_held(item);
    if (envelope_.points().size() > longest_hull_ && !registers_[0].is_slack()) coarsen();
    const auto points = envelope_.points();
    if (size_ + points.size() > origins_.size()) make_room(points.size());
    spans_[item] = {size_, static_cast<std::uint32_t>(size_ + points.size())};
    for (const auto& [x, value, origin] : points) {
      numbers_[2 * std::size_t{size_}] = value;
      numbers_[2 * std::size_t{size_} + 1] = x;
      origins_[size_++] = origin;
    }
  }

  Span of(Item item) const { return spans_[item]; }
  double value(std::uint32_t point) const { return numbers_[point * stride_]; }
  const double* numbers(std::uint32_t point) const { return &numbers_[point * stride_ + 1]; }
  const Origin& origin(std::uint32_t point) const { return origins_[point]; }
  /// With one register, these spare a product.
  double only_value(std::uint32_t point) const { return numbers_[2 * std::size_t{point}]; }
  double only_number(std::uint32_t point) const { return numbers_[2 * std::size_t{point} + 1]; }

  /// The greatest value of a set's points with these numbers of the other side; -inf if none goes
  /// with them. With one register it is a binary search.
  double best_with(Span set, const double* other) const {
    if (set.first == set.end) return -HUGE_VAL;
    if (stride_ != 2) return value_with(best_point_with(set, other), other);
    const double y = other[0];
    const double* at = &numbers_[2 * std::size_t{set.first}];
    const bool is_slack = registers_[0].is_slack();
    for (std::size_t count = set.end - set.first; count > 1;) {
      const std::size_t half = count / 2;
      const double* const next = at + 2 * half;
      const bool goes_on =
          is_slack ? next[-1] + y < 0 : next[-2] + next[-1] * y < next[0] + next[1] * y;
      at = goes_on ? next : at;
      count -= half;
    }
    return !is_slack ? at[0] + at[1] * y : at[1] + y >= 0 ? at[0] : -HUGE_VAL;
  }
  /// Of a set that is not empty, in linear time.
  std::uint32_t best_point_with(Span set, const double* other) const;

 private:
  void coarsen();
  double value_with(std::uint32_t point, const double* other) const;
  void hold(double value, const double* numbers, const Origin& origin);
  void take_held(Item item);
  void merge_neighbours(std::uint32_t first);
  void make_room(std::size_t points);
  double lead(const double* point, const double* other) const;

  std::span<const Register> registers_;
  std::size_t stride_;
  Allowance& allowance_;
  std::size_t longest_hull_ = 0;
  Vector<Span> spans_;
  Vector<double> numbers_;  // by point: its value, and then its numbers
  Vector<Origin> origins_;
  std::uint32_t size_ = 0;  // both have room past the points in use

  // Of the open set.
  std::span<const MinMax<double>> ranges_;
  Envelope<double, Origin> envelope_;
  Vector<double> held_;
  Vector<Origin> held_origins_;
};

}  // namespace tka::detail
