#include "core/model/counters.hpp"

#include <string>

namespace tka::detail {
namespace {

bool holds(const Counter& counter, std::int64_t count) {
  if (counter.modulus != 0) count %= counter.modulus;
  switch (counter.relation) {
    case Relation::less:
      return count < counter.bound;
    case Relation::at_most:
      return count <= counter.bound;
    case Relation::equal:
      return count == counter.bound;
    case Relation::unequal:
      return count != counter.bound;
    case Relation::at_least:
      return count >= counter.bound;
    case Relation::greater:
      return count > counter.bound;
  }
  return false;
}

}  // namespace

double layers_of_linear_counts(const Automaton& automaton, std::int64_t vertices) {
  double layers = 1;
  for (const Counter& counter : automaton.counters) {
    if (is_linear(counter)) layers *= Counters({&counter, 1}, vertices).layers();
  }
  return layers;
}

Counters::Counters(std::span<const Counter> counters, std::int64_t vertices) : vertices_(vertices) {
  for (const Counter& counter : counters) {
    digits_.push_back(digit_for(counter, vertices));
    if (std::int64_t{layers_} * digits_.back().radix > max_layers) {
      throw LimitError("the counts of this constraint take more than " +
                       std::to_string(max_layers) + " values together; lower their bounds");
    }
    layers_ *= digits_.back().radix;
  }
}

Counters::Digit Counters::digit_for(const Counter& counter, std::int64_t vertices) {
  if (counter.modulus != 0 && counter.modulus <= vertices) {
    return {counter, static_cast<Layer>(counter.modulus), Overflow::wraps};
  }
  const bool in_the_end = holds(counter, vertices);
  auto settled = static_cast<Layer>(vertices);
  while (settled > 0 && holds(counter, settled - 1) == in_the_end) --settled;
  if (!in_the_end && settled > 0) return {counter, settled, Overflow::dies};
  return {counter, settled + 1, Overflow::saturates};
}

Layer Counters::of(std::uint32_t sets) const {
  Layer layer = 0;
  Layer place = 1;
  for (const Digit& digit : digits_) {
    const Layer value = digit.reduce(static_cast<Layer>(sets >> digit.counter.variable & 1U));
    if (value == dead) return dead;
    layer += value * place;
    place *= digit.radix;
  }
  return layer;
}

bool Counters::accepts(Layer layer) const {
  for (const Digit& digit : digits_) {
    if (!holds(digit.counter, layer % digit.radix)) return false;
    layer /= digit.radix;
  }
  return true;
}

Counters::Range Counters::range_of(const Digit& digit, Layer place) const {
  Range range{place, digit.radix, 0, vertices_};
  while (range.min < range.max && !holds(digit.counter, range.min)) ++range.min;
  while (range.max > range.min && !holds(digit.counter, range.max)) --range.max;
  return range;
}

Counters::Range Counters::lowest_counter() const {
  Range lowest;
  Layer place = 1;
  for (const Digit& digit : digits_) {
    const Range range = range_of(digit, place);
    const bool is_exact = digit.radix > 1 && digit.overflow == Overflow::dies;
    if (is_exact && (lowest.radix == 1 || range.max < lowest.max)) lowest = range;
    place *= digit.radix;
  }
  return lowest;
}

Layer Counters::add_digits(Layer a, Layer b) const {
  Layer layer = 0;
  Layer place = 1;
  for (const Digit& digit : digits_) {
    const Layer value = digit.reduce(a % digit.radix + b % digit.radix);
    if (value == dead) return dead;
    layer += value * place;
    place *= digit.radix;
    a /= digit.radix;
    b /= digit.radix;
  }
  return layer;
}

}  // namespace tka::detail
