#include "plan/cover.hpp"

#include <algorithm>
#include <set>

namespace tkac {
namespace {

constexpr std::size_t max_candidates = 96;
constexpr std::size_t search_effort = 20'000;  // matrix rows looked at

/// The largest rectangle that has these columns.
Rectangle widest_with(const Matrix& allowed, const Bits& columns) {
  Rectangle rectangle{Bits(allowed.size()), Bits(columns.size()).set()};
  for (std::size_t row = 0; row < allowed.size(); ++row) {
    if (!columns.is_subset_of(allowed[row])) continue;
    rectangle.rows.set(row);
    rectangle.columns &= allowed[row];
  }
  return rectangle;
}

std::vector<Bits> distinct_rows(const Matrix& matrix) {
  std::set<Bits> rows;
  for (const Bits& row : matrix) {
    if (row.any()) rows.insert(row);
  }
  return {rows.begin(), rows.end()};
}

/// The rows that are not the union of other rows. Each row is the union of some of them.
std::vector<Bits> basis_of(const std::vector<Bits>& rows) {
  std::vector<Bits> basis;
  for (const Bits& row : rows) {
    Bits rest = row;
    for (const Bits& other : rows) {
      if (other.is_proper_subset_of(row)) rest -= other;
    }
    if (rest.any()) basis.push_back(row);
  }
  return basis;
}

/// Every maximal rectangle has the columns that some rows share.
std::vector<Bits> with_intersections(std::vector<Bits> rows) {
  const std::size_t given = rows.size();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < std::min(i, given) && rows.size() < max_candidates; ++j) {
      Bits shared = rows[i] & rows[j];
      if (shared.any() && std::ranges::find(rows, shared) == rows.end())
        rows.push_back(std::move(shared));
    }
  }
  return rows;
}

/// Branches on a cell that is still bare, widest gain first, so that the first cover is the greedy
/// one.
class CoverSearch {
 public:
  CoverSearch(std::vector<Rectangle> candidates, std::vector<Rectangle> best)
      : candidates_(std::move(candidates)), best_(std::move(best)) {}

  std::vector<Rectangle> run(const Matrix& needed) && {
    extend(needed);
    return std::move(best_);
  }

 private:
  void extend(const Matrix& bare) {
    const auto row = std::ranges::find_if(bare, [](const Bits& bits) { return bits.any(); });
    if (row == bare.end()) {
      best_ = chosen_;
      return;
    }
    if (chosen_.size() + 1 >= best_.size()) return;
    std::vector<std::pair<std::size_t, const Rectangle*>> choices;
    for (const Rectangle& rectangle : candidates_) {
      if (!rectangle.rows[static_cast<std::size_t>(row - bare.begin())] ||
          !rectangle.columns[row->find_first()])
        continue;
      std::size_t gain = 0;
      for_each_bit(rectangle.rows,
                   [&](std::size_t r) { gain += (bare[r] & rectangle.columns).count(); });
      choices.emplace_back(gain, &rectangle);
      spent_ += bare.size();
    }
    std::ranges::stable_sort(choices, std::greater(),
                             [](const auto& choice) { return choice.first; });
    for (const auto& [gain, rectangle] : choices) {
      if (spent_ > search_effort || chosen_.size() + 1 >= best_.size()) return;
      chosen_.push_back(*rectangle);
      extend(uncovered(bare, {*rectangle}));
      chosen_.pop_back();
    }
  }

  std::vector<Rectangle> candidates_;
  std::vector<Rectangle> best_;
  std::vector<Rectangle> chosen_;
  std::size_t spent_ = 0;
};

/// The needed cells of a row that only one rectangle covers.
Bits left_to(const Rectangle& one, const std::vector<Rectangle>& rectangles, const Matrix& needed,
             std::size_t row) {
  Bits cells = needed[row] & one.columns;
  for (const Rectangle& other : rectangles) {
    if (&other != &one && other.rows[row]) cells -= other.columns;
  }
  return cells;
}

void drop_empty(std::vector<Rectangle>& rectangles) {
  std::erase_if(rectangles, [](const Rectangle& r) { return r.rows.none() || r.columns.none(); });
}

}  // namespace

std::vector<Rectangle> cover(const Matrix& allowed, const Matrix& needed) {
  const auto widest = [&](const std::vector<Bits>& column_sets) {
    std::vector<Rectangle> rectangles;
    rectangles.reserve(column_sets.size());
    for (const Bits& columns : column_sets) rectangles.push_back(widest_with(allowed, columns));
    return rectangles;
  };
  const std::vector<Bits> rows = distinct_rows(needed);
  std::vector<Rectangle> by_rows = widest(basis_of(rows));
  if (by_rows.size() < 2 || rows.size() > max_candidates / 4) return by_rows;
  return CoverSearch(widest(with_intersections(rows)), std::move(by_rows)).run(needed);
}

void trim_rows(std::vector<Rectangle>& rectangles, const Matrix& needed) {
  for (Rectangle& rectangle : rectangles) {
    for_each_bit(rectangle.rows, [&](std::size_t row) {
      if (left_to(rectangle, rectangles, needed, row).none()) rectangle.rows.reset(row);
    });
  }
  drop_empty(rectangles);
}

void trim_columns(std::vector<Rectangle>& rectangles, const Matrix& needed) {
  for (Rectangle& rectangle : rectangles) {
    Bits columns(rectangle.columns.size());
    for_each_bit(rectangle.rows,
                 [&](std::size_t row) { columns |= left_to(rectangle, rectangles, needed, row); });
    rectangle.columns = std::move(columns);
  }
  drop_empty(rectangles);
}

Matrix uncovered(Matrix needed, const std::vector<Rectangle>& rectangles) {
  for (const Rectangle& rectangle : rectangles) {
    for_each_bit(rectangle.rows, [&](std::size_t row) { needed[row] -= rectangle.columns; });
  }
  return needed;
}

}  // namespace tkac
