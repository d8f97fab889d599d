#include "base/lazy_fraction.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>
#include <vector>

#include "tka/error.hpp"

namespace tka::detail {

/// Works out one fraction. A run of sums, or of products, is taken as one list and combined in
/// pairs, so that only the last few steps have long operands. Nothing recurses.
class LazyFraction::Evaluation {
 public:
  void run(const LazyFraction& top) {
    for (std::vector<Frame> open{frame_for(top)}; !open.empty();) {
      Frame& frame = open.back();
      while (frame.ready < frame.operands.size() && frame.operands[frame.ready].value->exact_)
        ++frame.ready;
      if (frame.ready < frame.operands.size()) {
        open.push_back(frame_for(*frame.operands[frame.ready].value));
      } else {
        frame.result->exact_ = combined(frame);
        open.pop_back();
      }
    }
  }

 private:
  struct Operand {
    const LazyFraction* value;
    bool is_negated;
  };
  struct Frame {
    const LazyFraction* result;
    std::vector<Operand> operands;
    std::size_t ready = 0;
  };

  /// In about nanoseconds.
  static constexpr double max_work = 5e9;

  void spend(double work) {
    if ((work_ += work) <= max_work) return;
    throw LimitError(
        "two of the model's numbers agree to so many digits that comparing them exactly would take "
        "too long; round the quotients or factors, or move the limit a little");
  }

  Frame frame_for(const LazyFraction& result) {
    const Operation own = result.deferred_->operation;
    if (own == Operation::reciprocal) return {&result, {{result.deferred_->a.get(), false}}};
    Frame frame{&result, {}};
    // Opening a shared part each time that it is met could take exponential time.
    std::unordered_set<const LazyFraction*> opened;
    for (std::vector<Operand> rest{{&result, false}}; !rest.empty();) {
      spend(100);
      const auto [value, is_negated] = rest.back();
      rest.pop_back();
      const Operation its = value->exact_ ? Operation::none : value->deferred_->operation;
      const bool continues = own == Operation::product
                                 ? its == own
                                 : its == Operation::sum || its == Operation::negation;
      if (!continues || !opened.insert(value).second) {
        frame.operands.push_back({value, is_negated});
        continue;
      }
      rest.push_back({value->deferred_->a.get(), is_negated != (its == Operation::negation)});
      if (value->deferred_->b) rest.push_back({value->deferred_->b.get(), is_negated});
    }
    return frame;
  }

  /// Terms that are on both sides of a tie cancel here, before any number grows.
  static void add_like_terms(std::vector<Fraction>& terms) {
    std::ranges::sort(terms, {}, &Fraction::denominator);
    std::vector<Fraction> sums;
    for (Fraction& term : terms) {
      if (sums.empty() || sums.back().denominator != term.denominator) {
        sums.push_back(std::move(term));
      } else {
        sums.back().numerator += term.numerator;
      }
    }
    std::erase_if(sums, [](const Fraction& sum) { return sum.numerator.sign() == 0; });
    terms = std::move(sums);
  }

  Fraction combined(const Frame& frame) {
    std::vector<Fraction> values;
    for (const auto& [value, is_negated] : frame.operands)
      values.push_back(is_negated ? -value->exact() : value->exact());
    const Operation operation = frame.result->deferred_->operation;
    if (operation == Operation::reciprocal) return values[0].reciprocal();
    if (operation != Operation::product) add_like_terms(values);
    for (std::size_t next = 0; next + 1 < values.size(); next += 2) {
      const Fraction a = std::exchange(values[next], {});
      const Fraction b = std::exchange(values[next + 1], {});
      const double words = (a.denominator.bits() + b.denominator.bits()) / 64.0;
      spend(200 + 20 * std::pow(words, 1.585));  // Karatsuba's exponent
      values.push_back(operation == Operation::product
                           ? a * b
                           : Fraction{a.numerator * b.denominator + b.numerator * a.denominator,
                                      a.denominator * b.denominator});
    }
    return values.empty() ? Fraction{} : values.back();
  }

  double work_ = 0;
};

LazyFraction::LazyFraction(Operation operation, Pointer a, Pointer b) {
  const Interval interval = operation == Operation::sum        ? a->enclosure() + b->enclosure()
                            : operation == Operation::product  ? a->enclosure() * b->enclosure()
                            : operation == Operation::negation ? -a->enclosure()
                                                               : a->tight_interval().reciprocal();
  deferred_ = std::make_unique<Deferred>(Deferred{operation, std::move(a), std::move(b), interval});
}

// A chain of operands can be far longer than the stack is deep.
LazyFraction::~LazyFraction() {
  std::vector<Pointer> last_owned;
  const auto take_operands = [&](const LazyFraction& user) {
    if (!user.is_deferred()) return;
    for (Pointer* operand : {&user.deferred_->a, &user.deferred_->b}) {
      Pointer taken = std::move(*operand);
      if (taken.use_count() == 1 && taken->is_deferred()) last_owned.push_back(std::move(taken));
    }
  };
  take_operands(*this);
  while (!last_owned.empty()) {
    const Pointer next = std::move(last_owned.back());
    last_owned.pop_back();
    take_operands(*next);
  }
}

const Fraction& LazyFraction::exact() const {
  if (!exact_) Evaluation().run(*this);
  return *exact_;  // NOLINT(bugprone-unchecked-optional-access)
}

const Interval& LazyFraction::tight_interval() const {
  if (!interval().is_tight()) deferred_->interval = Interval(exact());
  return interval();
}

}  // namespace tka::detail
