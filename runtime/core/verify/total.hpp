#pragma once

#include "core/input/evaluator.hpp"

namespace tka::detail {

/// The products that a model's choice changes, for one answer, by factor and then vertex. Over a
/// route that is the factor itself. Each takes a pass over the tree, on first use.
class Products {
 public:
  explicit Products(Evaluator& evaluator);

  const Tree& tree() const { return evaluator_.request().tree; }
  /// `T` is Real or Rational.
  template <class T>
  const Vector<T>& of(std::int32_t factor);
  /// Whether one of those in floating point was too small for it.
  bool has_underflow() const { return has_underflow_; }

 private:
  Evaluator& evaluator_;
  std::tuple<std::vector<Vector<Real>>, std::vector<Vector<Rational>>> known_;
  bool has_underflow_ = false;
};

/// A total, for one answer. Exact products have digits in proportion to their
/// factors, so floating point serves unless its error could show in the digits or decide a test.
class Total {
 public:
  Total(Evaluator& evaluator, Products& products) : evaluator_(evaluator), products_(products) {}

  void add(const Rational& term);
  void add(const Fractions& terms);
  void add_expression(Ref total) { add(total, 1, outside_sums); }

  /// To 15 digits if it has products.
  Rational value();
  bool is_rounded() const { return !scaled_terms_.empty() || !pair_sums_.empty(); }
  /// Of its terms together. It is known after `value`.
  double size() const { return size_ + static_cast<double>(scaled_size_); }
  /// The exact order of it and another.
  std::strong_ordering compared_with(Total& other);

 private:
  static constexpr Vertex outside_sums = -1;

  struct ScaledTerm {
    std::int32_t factor;
    Vertex vertex;
    Rational amount;
  };
  struct PairSum {
    std::int32_t factor;
    Rational times;
    Fractions first;  ///< by vertex
    Fractions second;
  };

  /// `vertex` is that of the enclosing sum.
  void add(Ref ref, const Rational& times, Vertex vertex);
  void add_extreme(const Expression& extreme, const Rational& times);
  Fractions by_vertex(Ref ref);
  template <class T>
  void for_scaled_terms(auto visit);
  Rational exact();
  Real error() const;

  Evaluator& evaluator_;
  Products& products_;
  Rational plain_;
  double size_ = 0;
  Real scaled_size_ = 0;
  Vector<ScaledTerm> scaled_terms_;
  std::vector<PairSum> pair_sums_;
  std::optional<Rational> value_;
};

}  // namespace tka::detail
