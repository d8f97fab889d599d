#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tka/detail/program.hpp"

namespace tka::detail {

/// The second index of the rows: the values of all counters, as one mixed-radix number.
using Layer = std::int32_t;

/// The arithmetic of layers on a tree of a given size. Each counter keeps only the values that its
/// condition tells apart there. Layer 0 counts nothing.
class Tally {
 public:
  Tally(std::span<const Counter> counters, std::int64_t vertices);

  Layer layers() const { return layers_; }
  /// The layer of one vertex that is in these sets, or `dead`.
  Layer of(std::uint32_t sets) const;
  bool accepts(Layer layer) const;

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
  Layer layers_ = 1;
};

}  // namespace tka::detail
