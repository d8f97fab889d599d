#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace tkac {

/// Numbers distinct lists from 0, in the order that they come.
class ListPool {
 public:
  using List = std::vector<int>;

  ListPool() = default;
  ListPool(const ListPool&) = delete;
  ListPool& operator=(const ListPool&) = delete;

  int number(const List& list) {
    const auto [entry, is_new] = numbers_.try_emplace(list, size());
    if (is_new) lists_.push_back(&entry->first);
    return entry->second;
  }
  /// The reference stays valid.
  const List& operator[](int number) const { return *lists_[static_cast<std::size_t>(number)]; }
  int size() const { return static_cast<int>(lists_.size()); }

 private:
  struct Hash {
    std::size_t operator()(const List& list) const {
      return std::hash<std::string_view>{}(
          {reinterpret_cast<const char*>(list.data()), list.size() * sizeof(int)});
    }
  };

  std::unordered_map<List, int, Hash> numbers_;
  std::vector<const List*> lists_;
};

}  // namespace tkac
