#pragma once

#include <span>

#include "base/pages.hpp"
#include "core/control/allowance.hpp"
#include "tka/detail/hull.hpp"

namespace tka::detail {

/// The hulls of one pass. Each answer of a subtree is worth a linear function of the shares that
/// arrive at it, so the best worth is their upper envelope: convex, and piecewise linear. Shares
/// run from 0 to 1, and an operation takes time linear in the pieces.
///
/// With one product a hull is that envelope. With several it is a sum of one such function for each
/// share, which bounds the envelope from above, and is closest where the shares are about equal. A
/// hull with too many pieces is also replaced by a bound, of chords.
class Hulls {
 public:
  Hulls(std::size_t products, Allowance& allowance) : products_(products), allowance_(allowance) {
    clear();
  }

  void clear();
  Hull zero() { return {*this, 0}; }
  Hull sum(Hull a, Hull b);
  Hull envelope(Hull a, Hull b);
  /// `constant + slopes . shares + hull(factors * shares)`. No factor is above 1.
  Hull behind(Hull hull, double constant, const double* slopes, const double* factors);

  double value_at(Hull hull, const double* shares) const {
    double value = 0;
    for (std::size_t i = 0; i < products_; ++i) value += value_at(hull.number + i, shares[i]);
    return value;
  }

  /// A point in time, for `keep_only`.
  std::uint32_t mark() const { return static_cast<std::uint32_t>(first_.size()) - 1; }
  std::size_t pieces_since(std::uint32_t mark) const { return first_.back() - first_[mark]; }
  /// Frees the hulls made since a mark, but for these, which are renumbered.
  void keep_only(std::span<Hull> hulls, std::uint32_t mark);

 private:
  /// It holds from a share up to the next piece's.
  struct Piece {
    double from;
    double intercept;
    double slope;

    double at(double share) const { return intercept + slope * share; }
  };

  /// A hull has one *function* for each product, numbered from its own number on.
  std::span<const Piece> pieces_of(std::size_t function) const {
    return {pieces_.data() + first_[function], pieces_.data() + first_[function + 1]};
  }
  double value_at(std::size_t function, double share) const {
    const Piece* piece = pieces_.data() + first_[function];
    for (std::size_t count = first_[function + 1] - first_[function]; count > 1;) {
      const std::size_t half = count / 2;
      piece += piece[half].from <= share ? half : 0;
      count -= half;
    }
    return piece->at(share);
  }
  Piece* open_function(std::size_t most_pieces);
  void close_function(Piece* end);
  void add_envelope(std::size_t a, double lift_a, std::size_t b, double lift_b);
  double share_of_a_tie(Hull a, Hull b) const;

  std::size_t products_;
  Allowance& allowance_;
  Vector<Piece> pieces_;         // with room past those in use
  Vector<std::uint32_t> first_;  // by function, and one past the last
  Vector<double> lifts_;
};

}  // namespace tka::detail
