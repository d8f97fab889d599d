#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace tka {

namespace detail {
class CellSource;
}

/// A table in memory, which means what its CSV file would.
struct Frame {
  using Integers = std::vector<std::int64_t>;
  /// Each means its shortest decimal. NaN is a missing value.
  using Doubles = std::vector<double>;
  /// UTF-8, read as the cells of a file are. An empty one is a missing value.
  using Strings = std::vector<std::string>;
  using Booleans = std::vector<std::optional<bool>>;
  using Cells = std::variant<Integers, Doubles, Strings, Booleans>;

  struct Column {
    std::string header;
    Cells cells;
  };

  /// Both count from 0.
  struct Place {
    std::size_t column;
    std::size_t row;
  };

  std::vector<Column> columns;
  /// Stands for the file in messages, where rows count from 1.
  std::string name = "<frame>";
  /// Read it as a Newick tree: `length` is of the edge above, and in an id `_` matches a space.
  bool is_phylogeny = false;
  /// The column that labels the rows, such as the index of pandas. It may be the key of a join.
  std::optional<std::size_t> index{};
  /// For the language packages: by column, what stands for its `cells`, or null. It may end early.
  std::vector<std::shared_ptr<const detail::CellSource>> sources{};
};

}  // namespace tka
