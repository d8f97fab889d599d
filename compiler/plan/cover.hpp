#pragma once

#include <boost/dynamic_bitset.hpp>
#include <vector>

namespace tkac {

using Bits = boost::dynamic_bitset<>;
/// A matrix of bits, by row.
using Matrix = std::vector<Bits>;

struct Rectangle {
  Bits rows;
  Bits columns;
};

/// As few rectangles as can be found that lie within `allowed` and together cover `needed`, each as
/// large as it can be. The search is exact on small matrices. On large ones it stops early, and
/// never takes more rectangles than there are distinct rows.
std::vector<Rectangle> cover(const Matrix& allowed, const Matrix& needed);

/// Takes from each rectangle the rows, or the columns, whose needed cells the others cover.
void trim_rows(std::vector<Rectangle>& rectangles, const Matrix& needed);
void trim_columns(std::vector<Rectangle>& rectangles, const Matrix& needed);

/// The needed cells that no rectangle covers.
Matrix uncovered(Matrix needed, const std::vector<Rectangle>& rectangles);

template <class Visit>
void for_each_bit(const Bits& bits, Visit visit) {
  for (auto i = bits.find_first(); i != Bits::npos; i = bits.find_next(i)) visit(i);
}

}  // namespace tkac
