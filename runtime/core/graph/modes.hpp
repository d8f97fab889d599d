#pragma once

#include "core/graph/graph_builder.hpp"
#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// Runs beside the automaton where registers have centres. For each family of them, a subtree is in
/// one of three *modes*: its top waits for a centre from outside; it offers a centre; or it has no
/// centre and needs none. The last is used only where a tree may be left with no centre at all.
///
/// The modes of all families are one number, of two bits each. They are all 0 if there is none.
class Modes {
 public:
  using Bits = std::int32_t;

  /// `side` may be null.
  explicit Modes(const SideConstraints* side);

  int bits() const { return 2 * families_; }
  /// Of a subtree that absorbs another, or `dead`.
  static Bits joined(Bits a, Bits b) {
    const bool clashes = (a & b & all_offer) != 0 || ((a ^ b) & all_lack) != 0;
    return clashes ? dead : a | b;
  }

  /// One way for a vertex to start, with its registers' x and what that pays.
  struct Start {
    Bits modes = 0;
    Vector<Real> numbers;
    Vector<Real> paid;
    Vector<Use> uses;  ///< of being served, in no order
  };
  /// Shows `visit` each way for a choice.
  void for_starts(ChoiceId id, const std::function<void(const Start&)>& visit);

  /// Shows `visit(modes, steps)` each way for a whole vertex to go up its edge. A root closes all.
  void for_steps(ChoiceId id, Bits modes, bool is_root,
                 const std::function<void(Bits, std::span<const Real>)>& visit);

 private:
  static constexpr Bits offers = 1;
  static constexpr Bits lacks = 2;
  static constexpr Bits all_offer = 0x15555555;
  static constexpr Bits all_lack = all_offer << 1;

  void serve_from(std::size_t first, ChoiceId id, const std::function<void(const Start&)>& visit);

  const SideConstraints* side_;
  int families_;
  Start start_;
  Vector<Real> steps_;
};

}  // namespace tka::detail
