#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/cells.hpp"
#include "pictures/pictures.hpp"

namespace tka::pictures {

/// The words around a picture, as plain text.
struct Caption {
  explicit Caption(const Scene& scene);

  std::string title;
  std::string totals;
  std::vector<std::string> sets;    ///< each chosen set with its size; empty if the result has none
  std::vector<std::string> limits;  ///< each with its use; of many, the tightest
  std::string weight_axis;
  std::string profit_axis;
};

/// The words at a vertex, as plain text.
class VertexText {
 public:
  explicit VertexText(const Scene& scene);

  /// Its id, with its name if the id is only a number. Empty for a clade that has no name.
  std::string label(Vertex vertex) const;
  /// The shares that get to it and past it, as " 45%"; empty if the model has no product.
  std::string shares(Vertex vertex) const;
  /// The nearest chosen vertex of each distance, as " → a"; empty where that is itself.
  std::string centres(Vertex vertex) const;
  /// What follows its label: its shares and its centres.
  std::string notes(Vertex vertex) const { return shares(vertex) + centres(vertex); }
  /// The same number for all that the first distance's centre serves, and -1 for none.
  int area(Vertex vertex) const { return areas_.empty() ? -1 : areas_[vertex]; }
  /// Its id, then a line for each of its first values.
  std::string details(Vertex vertex) const;
  /// Every column but the ids.
  const std::vector<formats::Cells>& columns() const { return columns_; }

 private:
  const formats::TreeTable& table_;
  const std::vector<std::vector<double>>& shares_;
  const std::vector<std::vector<Vertex>>& centres_;
  std::vector<int> areas_;
  std::vector<formats::Cells> columns_;
  std::optional<formats::Cells> names_;
};

}  // namespace tka::pictures
