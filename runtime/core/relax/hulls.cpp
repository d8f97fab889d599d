#include "core/relax/hulls.hpp"

#include <algorithm>
#include <cmath>
#include <new>

namespace tka::detail {
namespace {

/// Only large subtrees have more. They are seldom left behind a factor, so chords lose little.
constexpr std::ptrdiff_t max_pieces = 96;
constexpr double work_per_piece = 3;

/// Shows `visit(from, to, x, y)` each range of shares on which both functions have one piece.
void for_common_ranges(auto a, auto b, auto visit) {
  auto x = a.begin();
  auto y = b.begin();
  for (double from = 0; from < 1;) {
    const double end_of_x = x + 1 == a.end() ? 1 : x[1].from;
    const double end_of_y = y + 1 == b.end() ? 1 : y[1].from;
    const double to = std::min(end_of_x, end_of_y);
    visit(from, to, *x, *y);
    x += end_of_x == to ? 1 : 0;
    y += end_of_y == to ? 1 : 0;
    from = to;
  }
}

}  // namespace

Hull sum_of_hulls(Hull a, Hull b) { return a.store->sum(a, b); }
Hull upper_envelope(Hull a, Hull b) { return a.store->envelope(a, b); }

void Hulls::clear() {
  first_.assign(1, 0);
  for (std::size_t i = 0; i < products_; ++i) {
    Piece* const out = open_function(1);
    *out = {0, 0, 0};
    close_function(out + 1);
  }
}

Hulls::Piece* Hulls::open_function(std::size_t most_pieces) {
  if (first_.back() + most_pieces > pieces_.size()) {
    if (pieces_.size() > INT32_MAX / 2) throw std::bad_alloc();
    allowance_.context().make_room(pieces_, most_pieces, "the bound");
    pieces_.resize(pieces_.capacity());
  }
  return pieces_.data() + first_.back();
}

// A line of any slope that is above a convex function at two shares is above it in between.
void Hulls::close_function(Piece* end) {
  Piece* const begin = pieces_.data() + first_.back();
  allowance_.context().deadline.tick(work_per_piece * static_cast<double>(end - begin));
  while (end - begin > max_pieces) {
    Piece* out = begin;
    Piece* pair = begin;
    for (; end - pair > 2; pair += 2) {
      const double from = pair[0].from;
      const double to = pair[2].from;
      const double slope =
          std::lerp(pair[1].slope, pair[0].slope, (pair[1].from - from) / (to - from + 1e-300));
      *out++ = {from, std::max(pair[0].at(from) - slope * from, pair[1].at(to) - slope * to),
                slope};
    }
    end = std::copy(pair, end, out);
  }
  first_.push_back(static_cast<std::uint32_t>(end - pieces_.data()));
}

Hull Hulls::sum(Hull a, Hull b) {
  if (a.number == 0 || b.number == 0) return a.number == 0 ? b : a;
  const Hull result(*this, mark());
  for (std::size_t i = 0; i < products_; ++i) {
    Piece* out = open_function(pieces_of(a.number + i).size() + pieces_of(b.number + i).size());
    for_common_ranges(pieces_of(a.number + i), pieces_of(b.number + i),
                      [&](double from, double, const Piece& x, const Piece& y) {
                        *out++ = {from, x.intercept + y.intercept, x.slope + y.slope};
                      });
    close_function(out);
  }
  return result;
}

void Hulls::add_envelope(std::size_t a, double lift_a, std::size_t b, double lift_b) {
  Piece* out = open_function(2 * (pieces_of(a).size() + pieces_of(b).size()));
  const Piece* last = nullptr;
  const auto take = [&](const Piece& piece, double lift, double from) {
    if (std::exchange(last, &piece) != &piece) *out++ = {from, piece.intercept + lift, piece.slope};
  };
  for_common_ranges(
      pieces_of(a), pieces_of(b), [&](double from, double to, const Piece& x, const Piece& y) {
        const double lead_from = (x.at(from) + lift_a) - (y.at(from) + lift_b);
        const double lead_to = (x.at(to) + lift_a) - (y.at(to) + lift_b);
        lead_from > 0 ? take(x, lift_a, from) : take(y, lift_b, from);
        if ((lead_from > 0) == (lead_to > 0)) return;
        const double crossing = from + (to - from) * (lead_from / (lead_from - lead_to));
        if (crossing < to) lead_to > 0 ? take(x, lift_a, crossing) : take(y, lift_b, crossing);
      });
  close_function(out);
}

/// About where two hulls cross if all shares are equal, by false position; or else the end at which
/// they are nearer.
double Hulls::share_of_a_tie(Hull a, Hull b) const {
  constexpr int steps = 2;  // their difference is nearly linear
  const auto lead_at = [&](double share) {
    double lead = 0;
    for (std::size_t i = 0; i < products_; ++i)
      lead += value_at(a.number + i, share) - value_at(b.number + i, share);
    return std::pair(share, lead);
  };
  auto low = lead_at(0);
  auto high = lead_at(1);
  if ((low.second > 0) == (high.second > 0))
    return std::abs(low.second) < std::abs(high.second) ? 0 : 1;
  for (int step = 0;; ++step) {
    const double share = std::lerp(low.first, high.first, low.second / (low.second - high.second));
    if (step == steps) return share;
    const auto middle = lead_at(share);
    ((middle.second > 0) == (low.second > 0) ? low : high) = middle;
  }
}

// The greater of two sums is at most the sum of the greater terms, and stays so if constants move
// between the terms of either. They are moved so that all the terms cross at the same share, and so
// that all but the first start at 0, which keeps them small.
Hull Hulls::envelope(Hull a, Hull b) {
  lifts_.assign(2 * products_, 0);
  const double tie = products_ > 1 ? share_of_a_tie(a, b) : 0;
  const auto lead_of = [&](std::size_t i) {
    return value_at(a.number + i, tie) - value_at(b.number + i, tie);
  };
  double mean_lead = 0;
  for (std::size_t i = 0; products_ > 1 && i < products_; ++i)
    mean_lead += lead_of(i) / static_cast<double>(products_);
  for (std::size_t i = 1; i < products_; ++i) {
    const double moved = mean_lead - lead_of(i);
    const double start = std::max(value_at(a.number + i, 0) + moved, value_at(b.number + i, 0));
    lifts_[0] -= lifts_[2 * i] = moved - start;
    lifts_[1] -= lifts_[2 * i + 1] = -start;
  }
  const Hull result(*this, mark());
  for (std::size_t i = 0; i < products_; ++i)
    add_envelope(a.number + i, lifts_[2 * i], b.number + i, lifts_[2 * i + 1]);
  return result;
}

Hull Hulls::behind(Hull hull, double constant, const double* slopes, const double* factors) {
  const Hull result(*this, mark());
  for (std::size_t i = 0; i < products_; ++i) {
    Piece* out = open_function(pieces_of(hull.number + i).size());
    for (const Piece& piece : pieces_of(hull.number + i)) {
      if (piece.from > 0 && piece.from >= factors[i]) break;
      *out++ = {piece.from > 0 ? piece.from / factors[i] : 0,
                piece.intercept + (i == 0 ? constant : 0), piece.slope * factors[i] + slopes[i]};
    }
    close_function(out);
  }
  return result;
}

// Two of them may be one hull, so each is copied to the end, and then all the copies move down.
void Hulls::keep_only(std::span<Hull> hulls, std::uint32_t mark) {
  const std::uint32_t copies = this->mark();
  for (Hull& hull : hulls) {
    if (!hull.has_choice() || hull.number < mark) continue;
    const std::uint32_t old = std::exchange(hull.number, mark + this->mark() - copies);
    for (std::size_t i = 0; i < products_; ++i) {
      Piece* const out = open_function(pieces_of(old + i).size());
      close_function(std::ranges::copy(pieces_of(old + i), out).out);
    }
  }
  if (copies == mark) return;
  const std::uint32_t freed = first_[copies] - first_[mark];
  std::copy(pieces_.data() + first_[copies], pieces_.data() + first_.back(),
            pieces_.data() + first_[mark]);
  first_.erase(std::transform(first_.begin() + copies, first_.end(), first_.begin() + mark,
                              [freed](std::uint32_t first) { return first - freed; }),
               first_.end());
}

}  // namespace tka::detail
