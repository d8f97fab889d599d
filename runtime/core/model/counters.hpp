#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tka/detail/program.hpp"

namespace tka::detail {

/// The second index of the rows: the values of all counters, as one mixed-radix number.
using Layer = std::int32_t;

inline constexpr std::int64_t max_layers = 1 << 22;

/// The arithmetic of layers on a tree of a given size. Each counter keeps only the values that its
/// condition tells apart there. Layer 0 counts nothing.
class Counters {
 public:
  Counters(std::span<const Counter> counters, std::int64_t vertices);

  Layer layers() const { return layers_; }
  /// The layer of one vertex that is in these sets, or `dead`.
  Layer of(std::uint32_t sets) const;
  bool accepts(Layer layer) const;

  /// One counter, and the least and the greatest count that it accepts.
  struct Range {
    Layer place = 1;
    Layer radix = 1;
    std::int64_t min = 0;
    std::int64_t max = 0;

    /// Whether it counts a vertex that has this layer.
    bool counts(Layer of_vertex) const { return of_vertex / place % radix != 0; }
  };
  /// The counter with the most values.
  Range widest_counter() const;

  /// `dead` when the sum can never be accepted.
  Layer add(Layer a, Layer b) const {
    if (a == 0 || b == 0) return a + b;
    return digits_.size() == 1 ? digits_[0].reduce(a + b) : add_digits(a, b);
  }

 private:
  enum class Overflow { dies, saturates, wraps };
  struct Digit {
    Counter counter;
    Layer radix;
    Overflow overflow;

    Layer reduce(Layer value) const {
      if (value < radix) return value;
      if (overflow == Overflow::dies) return dead;
      return overflow == Overflow::wraps ? value - radix : radix - 1;
    }
  };

  static Digit digit_for(const Counter& counter, std::int64_t vertices);
  Layer add_digits(Layer a, Layer b) const;

  std::vector<Digit> digits_;
  std::int64_t vertices_;
  Layer layers_ = 1;
};

}  // namespace tka::detail
