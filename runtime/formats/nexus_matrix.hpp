#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formats/newick_text.hpp"

namespace tka::formats {

/// What the `dimensions` and `format` commands say of a NEXUS matrix.
struct MatrixLayout {
  std::size_t taxa = 0;  ///< 0 where they do not say
  std::size_t characters = 0;
  bool is_interleaved = false;
  bool has_tokens = false;  ///< a state is a word, not a letter
  bool has_labels = true;   ///< each row starts with its taxon
};

/// The taxa of a matrix in their order, or none if its rows do not fit the layout. `text` is left
/// before the `;`, or somewhere in the matrix.
std::vector<std::string> taxa_of_matrix(NewickText& text, const MatrixLayout& layout);

}  // namespace tka::formats
