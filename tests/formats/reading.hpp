#pragma once

#include <doctest/doctest.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read.hpp"
#include "formats/values.hpp"
#include "tka/error.hpp"

namespace tka::formats {

/// A text as the readers take it, with its parts as strings that a test can compare.
struct Reading {
  explicit Reading(const std::string& text, const ReadOptions& options = {},
                   const std::string& file = "in")
      : trees(parse_trees(text, file, options, warnings)) {}

  /// "a b<a c<a": each id, with its parent's.
  std::string shape(std::size_t tree = 0) const {
    const TreeTable& table = trees.at(tree);
    std::string text;
    for (Vertex v = 0; v < static_cast<Vertex>(table.size()); ++v) {
      text.append(v > 0 ? " " : "").append(table.id(v));
      const Vertex parent = table.tree.parents()[v];
      if (parent >= 0) text.append("<").append(table.id(parent));
    }
    return text;
  }

  std::string numbers(std::string_view header, Role role = Role::profit, std::size_t tree = 0) {
    std::string text;
    for (const Number& number : read_numbers(trees.at(tree), {header, header}, role, warnings)) {
      text.append(text.empty() ? "" : " ").append(number.to_string());
    }
    return text;
  }

  std::string label(std::string_view header, const std::vector<std::string_view>& values = {}) {
    std::string text;
    for (const auto member : read_label(trees[0], {header, header}, values, warnings)) {
      text += member != 0 ? '1' : '0';
    }
    return text;
  }

  std::string warned() const {
    std::string text;
    for (const std::string& warning : warnings) text += warning + '\n';
    return text;
  }

  Warnings warnings;
  std::vector<TreeTable> trees;
};

using Phrases = std::initializer_list<std::string_view>;

inline void check_says(const std::string& message, Phrases phrases) {
  for (const std::string_view phrase : phrases) {
    CHECK_MESSAGE(message.find(phrase) != std::string::npos, message, " lacks ",
                  std::string(phrase));
  }
}

template <class Expected = InputError, class Action>
void check_fails(const Action& action, Phrases phrases) {
  try {
    action();
    FAIL_CHECK("no error; wanted one that says ", std::string(*phrases.begin()));
  } catch (const Expected& error) {
    check_says(error.what(), phrases);
  }
}

template <class Expected = InputError>
void check_refused(const std::string& text, Phrases phrases, const ReadOptions& options = {}) {
  check_fails<Expected>([&] { return Reading(text, options); }, phrases);
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace tka::formats
