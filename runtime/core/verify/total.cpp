#include "core/verify/total.hpp"

#include <cmath>

#include "core/input/batch.hpp"

namespace tka::detail {
namespace {

template <class T>
T as(const Rational& number) {
  if constexpr (std::same_as<T, Real>) {
    return number.real();
  } else {
    return number;
  }
}

}  // namespace

Products::Products(Evaluator& evaluator) : evaluator_(evaluator) {
  std::apply(
      [&](auto&... known) { (known.resize(evaluator.request().model().factors.size()), ...); },
      known_);
}

template <class T>
const Vector<T>& Products::of(std::int32_t factor) {
  Vector<T>& all = std::get<std::vector<Vector<T>>>(known_)[factor];
  if (!all.empty()) return all;
  const Factor& own = evaluator_.request().model().factors[factor];
  all.reserve(tree().size());
  Batch::for_each(evaluator_, own.slot, {}, [&](const Batch& batch) {
    const Fractions factors = batch.factors(own);
    for (std::size_t i = 0; i < factors.size(); ++i) all.push_back(as<T>(factors[i]));
  });
  const bool goes_up = own.range == Factor::Range::subtree;
  for (std::size_t at = 0; own.range != Factor::Range::route && at < all.size(); ++at) {
    const Vertex vertex = tree().top_down()[goes_up ? all.size() - 1 - at : at];
    const Vertex parent = tree().parents()[vertex];
    if (parent < 0) continue;
    T product = all[vertex] * all[parent];
    if constexpr (std::same_as<T, Real>)
      has_underflow_ |= !std::isnormal(product) && all[vertex] != 0 && all[parent] != 0;
    all[goes_up ? parent : vertex] = std::move(product);
  }
  return all;
}

template const Vector<Real>& Products::of(std::int32_t);

void Total::add(const Rational& term) {
  plain_ += term;
  size_ += std::abs(term.to_double());
}

void Total::add(const Fractions& terms) {
  plain_ += terms.sum();
  for (std::size_t i = 0; i < terms.size(); ++i) size_ += std::abs(terms.to_double(i));
}

Fractions Total::by_vertex(Ref ref) {
  Fractions all;
  Batch::for_each(evaluator_, 0, {}, [&](const Batch& batch) { all.append(batch.numbers(ref)); });
  return all;
}

void Total::add_extreme(const Expression& extreme, const Rational& times) {
  const bool wants_least = is_minimum(extreme.op) == (times.sign() > 0);
  std::optional<Total> best;
  evaluator_.for_cases(extreme, [&](Ref ref, int sign) {
    Total own(evaluator_, products_);
    own.add(ref, times * sign, outside_sums);
    if (!best || std::is_lt(own.compared_with(*best)) == wants_least) best.emplace(std::move(own));
  });
  const Total& taken = best.value();
  plain_ += taken.plain_;
  size_ += taken.size_;
  scaled_terms_.insert(scaled_terms_.end(), taken.scaled_terms_.begin(), taken.scaled_terms_.end());
  pair_sums_.insert(pair_sums_.end(), taken.pair_sums_.begin(), taken.pair_sums_.end());
}

void Total::add(Ref ref, const Rational& times, Vertex vertex) {
  const auto must_open = [&](Ref part) {
    const Dependence& on = evaluator_.dependence(part);
    return vertex == outside_sums ? on.choice : on.product;
  };
  if (times.sign() == 0) return;
  if (!must_open(ref)) return add(times * evaluator_.number(ref));
  const Expression& own = evaluator_[ref];
  if (is_minimum(own.op) || is_maximum(own.op)) return add_extreme(own, times);
  switch (own.op) {
    case Op::add:
      add(own.a, times, vertex);
      return add(own.b, times, vertex);
    case Op::negate:
      return add(own.a, -times, vertex);
    case Op::multiply:
      return must_open(own.a) ? add(own.a, times * evaluator_.number(own.b), vertex)
                              : add(own.b, times * evaluator_.number(own.a), vertex);
    case Op::conditional:
      return add(evaluator_.holds(own.a) ? own.b : own.c, times, vertex);
    case Op::group_sum:
      return evaluator_.for_groups(own, [&](const Group&) { add(own.b, times, vertex); });
    case Op::share:
      return scaled_terms_.push_back({own.a, vertex, times});
    case Op::pairs:
      return pair_sums_.push_back({own.a, times, by_vertex(own.b), by_vertex(own.c)});
    default:
      Batch::for_each(evaluator_, own.a, own.b, [&](const Batch& batch) {
        if (!evaluator_.dependence(own.c).product)
          return add(batch.numbers(own.c) * Fractions(batch.size(), times));
        for (const Binding& member : batch.bindings()) {
          evaluator_.bind(own.a, member.vertex);
          add(own.c, times, member.vertex);
        }
      });
  }
}

// A pair is counted where its two ways up meet.
template <class T>
void Total::for_scaled_terms(auto visit) {
  for (const auto& [factor, vertex, amount] : scaled_terms_)
    visit(as<T>(amount) * products_.of<T>(factor)[vertex]);
  const Tree& tree = products_.tree();
  for (const PairSum& sum : pair_sums_) {
    const Vector<T>& factors = products_.of<T>(sum.factor);
    const T times = as<T>(sum.times);
    Vector<T> first;
    Vector<T> second;
    for (std::size_t vertex = 0; vertex < tree.size(); ++vertex)
      visit(times * first.emplace_back(as<T>(sum.first[vertex])) *
            second.emplace_back(as<T>(sum.second[vertex])));
    for (std::size_t at = tree.size(); at-- > 0;) {
      const Vertex vertex = tree.top_down()[at];
      const Vertex parent = tree.parents()[vertex];
      if (parent < 0) continue;
      visit(times * factors[vertex] *
            (first[vertex] * second[parent] + first[parent] * second[vertex]));
      first[parent] += factors[vertex] * first[vertex];
      second[parent] += factors[vertex] * second[vertex];
    }
  }
}

Rational Total::exact() {
  Rational sum = plain_;
  for_scaled_terms<Rational>([&](const Rational& term) { sum += term; });
  return sum;
}

Rational Total::value() {
  if (!is_rounded()) return plain_;
  if (value_) return *value_;
  Real scaled = 0;
  for_scaled_terms<Real>([&](Real term) {
    scaled += term;
    scaled_size_ += std::abs(term);
  });
  if (!std::isfinite(static_cast<double>(scaled_size_)))
    throw InputError("the products grow to more than a double can hold");
  const Rational near = plain_ + Rational::of_real(scaled);
  // Floating point has about four digits to spare.
  constexpr Real most_cancelling = 100;
  const Real size = std::abs(near.real());
  const bool is_sure = most_cancelling * size >= scaled_size_ &&
                       (!products_.has_underflow() || size > std::numeric_limits<double>::min());
  if (2 * size >= scaled_size_ && is_sure)
    return *(value_ = plain_ + Rational::of_real(scaled).to_digits(digits_of_a_product));
  return *(value_ = (is_sure ? near : exact()).to_digits(digits_of_a_product));
}

Real Total::error() const {
  if (!is_rounded()) return 0;
  const auto operations = static_cast<Real>(scaled_terms_.size() + 8 * products_.tree().size());
  return (scaled_size_ + size_) * (1e-14L + operations * std::numeric_limits<Real>::epsilon());
}

std::strong_ordering Total::compared_with(Total& other) {
  const Rational difference = value() - other.value();
  const bool is_clear =
      !products_.has_underflow() && std::abs(difference.real()) > error() + other.error();
  return is_clear ? difference <=> 0 : exact() <=> other.exact();
}

}  // namespace tka::detail
