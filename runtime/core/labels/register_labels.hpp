#pragma once

#include "core/labels/envelope.hpp"

namespace tka::detail {

/// A list of labels of a graph with registers. Each has a row of numbers: its profit, an x for each
/// register, and its use of each further resource.
struct RegisterLabels {
  struct Label {
    std::int64_t weight;
    double value;   ///< Lagrangian
    double margin;  ///< by which its bound exceeds the level
    Trail trail;
    Trail other_trail;  ///< joined to the first only if the label stays
    Trail edge_trail;   ///< likewise
  };

  Vector<Label> labels;
  Vector<Real> rows;

  std::size_t size() const { return labels.size(); }
  double bytes() const {
    return static_cast<double>(labels.size() * sizeof(Label) + rows.size() * sizeof(Real));
  }
};

/// Drops dominated labels, in O(n log n).
///
/// Each way to complete an answer is linear in x. So with one register, a label is dominated if it
/// lies under the hull of the lighter ones with the same uses, even where no single one beats it.
/// Otherwise each is compared with the last few that were kept.
class RegisterDominance {
 public:
  /// `resources` are those whose uses a row holds.
  RegisterDominance(std::span<const Register> registers, std::span<const std::int32_t> resources,
                    Allowance& allowance);

  std::size_t row_width() const { return width_; }
  /// The place in a row of what a register pays into.
  std::size_t account_of(std::size_t number) const { return accounts_[number]; }

  /// `contexts` are by register. The list is left by rising uses, and then weight.
  void thin_out(RegisterLabels& list, std::span<const MinMax<Real>> contexts);
  /// Keeps about `count` labels of such a list, spread over it: in each stretch, the best bound.
  void keep_beam(RegisterLabels& list, std::size_t count);

 private:
  std::span<const Real> uses_of(const RegisterLabels& list, std::uint32_t label) const;
  void sort(const RegisterLabels& list);
  void keep_on_hull(const RegisterLabels& list, const MinMax<Real>& contexts);
  void keep_unbeaten(const RegisterLabels& list, std::span<const MinMax<Real>> contexts,
                     std::size_t tries);
  bool beats(const Real* row, const Real* other, std::span<const MinMax<Real>> contexts);
  void gather(RegisterLabels& list);

  std::span<const Register> registers_;
  std::size_t width_;
  Vector<std::size_t> accounts_;
  Allowance& allowance_;

  Vector<std::pair<std::int64_t, std::uint32_t>> order_;  // the weight and index of those that stay
  Envelope<Real, std::uint32_t> envelope_;
  Vector<Real> leads_;
  RegisterLabels spare_;
};

}  // namespace tka::detail
