#pragma once

// A *register* is one number, x, that a subtree hands up for a sum whose terms reach across the
// tree. A vertex starts with an x of its own, *joins* those of its children in any order, and takes
// a *step* up its edge. Either may *pay* into the profit, or into a limit.
//
// | kind            | x is                        | join               | step s            |
// |-----------------|-----------------------------|--------------------|-------------------|
// | path_product    | the terms, as seen from it  | a + b              | s x               |
// | subtree_product | the product so far          | a b                | x, and pays s x   |
// | pairs           | the mass that gets here     | a + b, pays k a b  | s x               |
// | distance        | the weight that waits       | a + b              | x, and pays -s x  |
// | slack           | the least length to spare   | min(a, b)          | x - s, if >= 0    |
//
// With the last two, a subtree may instead offer a *centre*. Its x is then minus the distance to
// that, so the sign bit tells the two apart, even at 0. A centre serves what it joins, and each
// step takes it further away, until one *closes* it.
//
// The rest of an answer sees x through one number y, its *context*: it adds x y, or with slack it
// demands that x + y >= 0.

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "base/rational.hpp"

namespace tka::detail {

/// What a join or a step gives: the next x and what is paid, or going down, the operand's y and
/// what the context gains.
template <class T>
struct Transfer {
  T number;
  T paid = 0;
  bool is_allowed = true;
};

/// Of two x. It tells a centre at distance 0 from no weight.
inline bool is_the_same_number(Real a, Real b) {
  return a == b && std::signbit(a) == std::signbit(b);
}

struct Register {
  enum class Kind : std::uint8_t { path_product, subtree_product, pairs, distance, slack };

  static constexpr std::int32_t none = -1;
  /// More slack than any lengths can use up.
  static constexpr double no_demand = 0x1p200;
  /// The step that closes a centre, or forgets any other x. No true step is so far below 0.
  static constexpr double closing = -0x1p900;

  Kind kind;
  std::int32_t resource = none;  ///< whose use its payments lower; none for the profit
  std::int32_t family = none;    ///< registers with the same centres share one
  Real constant = 0;             ///< of pairs, k; of slack, how far a centre can be of any use

  bool is_slack() const { return kind == Kind::slack; }
  bool is_centre(auto x) const { return family != none && std::signbit(x); }
  /// The x of no vertices, and the step that does nothing.
  double identity() const { return is_slack() ? no_demand : kind == Kind::subtree_product ? 1 : 0; }
  double idle_step() const { return kind == Kind::path_product || kind == Kind::pairs ? 1 : 0; }
  bool is_identity(auto x) const { return x == identity() && !is_centre(x); }
  /// The context of a whole answer, where each unit paid is worth `worth`.
  double last_context(double worth) const {
    return is_slack() ? no_demand : kind == Kind::path_product ? worth : 0;
  }

  /// Whether a join with this x gives it back, whatever the other is.
  bool absorbs(auto x) const { return is_centre(x) || (kind == Kind::subtree_product && x == 0); }
  /// Whether a step leaves the identity, whatever x was.
  bool forgets(auto by) const { return by == closing || (idle_step() == 1 && by == 0); }

  /// The one step that does what two do in turn. Neither closes.
  Real both_steps(Real first, Real second) const {
    return idle_step() == 1 ? first * second : first + second;
  }

  /// At most one is a centre.
  template <class T>
  [[gnu::always_inline]] Transfer<T> join(T a, T b) const {
    if (is_centre(b)) std::swap(a, b);
    switch (kind) {
      case Kind::subtree_product:
        return {a * b};
      case Kind::pairs:
        return {a + b, static_cast<T>(constant) * a * b};
      case Kind::distance:
        return is_centre(a) ? Transfer<T>{a, a * b} : Transfer<T>{a + b};
      case Kind::slack:
        return is_centre(a) ? Transfer<T>{a, 0, a + b >= 0} : Transfer<T>{std::min(a, b)};
      default:
        return {a + b};
    }
  }

  template <class T>
  [[gnu::always_inline]] Transfer<T> step(T x, T by) const {
    if (by == closing) return {static_cast<T>(identity())};
    switch (kind) {
      case Kind::subtree_product:
        return {x, by * x};
      case Kind::distance:
        return is_centre(x) ? Transfer<T>{x - by} : Transfer<T>{x, -by * x};
      case Kind::slack:
        return is_centre(x) ? Transfer<T>{x - by, 0, by - x <= static_cast<T>(constant)}
                            : Transfer<T>{std::max<T>(x - by, 0), 0, x >= by};
      default:
        return {by * x};
    }
  }

  /// The context of one operand of a join, from that of the result and the other operand's x.
  template <class T>
  Transfer<T> before_join(T y, T other, bool of_centre, T worth) const {
    switch (kind) {
      case Kind::subtree_product:
        return {y * other};
      case Kind::pairs:
        return {y + worth * static_cast<T>(constant) * other, y * other};
      case Kind::distance:
        return of_centre ? Transfer<T>{y + worth * other}
                         : Transfer<T>{is_centre(other) ? worth * other : y, y * other};
      case Kind::slack:
        return of_centre ? Transfer<T>{std::min(y, other)}
                         : Transfer<T>{is_centre(other) ? other : y, 0, y + other >= 0};
      default:
        return {y, y * other};
    }
  }

  template <class T>
  Transfer<T> before_step(T y, T by, bool of_centre, T worth) const {
    if (by == closing)
      return {static_cast<T>(last_context(0)), is_slack() ? 0 : y * static_cast<T>(identity())};
    switch (kind) {
      case Kind::subtree_product:
        return {y + worth * by};
      case Kind::distance:
        return of_centre ? Transfer<T>{y, -y * by} : Transfer<T>{y - worth * by};
      case Kind::slack:
        return {std::min(y, of_centre ? static_cast<T>(constant) : 0) - by};
      default:
        return {y * by};
    }
  }
};

}  // namespace tka::detail
