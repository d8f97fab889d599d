#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

namespace tka::formats {

/// Defaults, subgraphs and tables of names let a short file stand for a long one. This counts the
/// cells, edges and bytes that they add, so that time and memory stay in proportion to the file.
class ExpansionLimit {
 public:
  ExpansionLimit(std::string file, std::size_t bytes)
      : file_(std::move(file)), left_(free_items + items_per_byte * bytes) {}

  /// Throws LimitError when they are too many.
  void spend(std::size_t items, std::uint32_t line);

 private:
  static constexpr std::size_t free_items = 10'000'000;
  static constexpr std::size_t items_per_byte = 20;

  std::string file_;
  std::size_t left_;
};

}  // namespace tka::formats
