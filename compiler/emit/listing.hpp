#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "emit/names.hpp"
#include "model/machine.hpp"

namespace tkac {

/// C++ text in the making, with the names of a machine's states.
class Listing {
 public:
  explicit Listing(const Machine& machine);

  const std::string& text() const { return text_; }

  template <class... Args>
  void line(fmt::format_string<Args...> pattern, Args&&... args) {
    text_ += fmt::format(pattern, std::forward<Args>(args)...) + '\n';
  }

  /// Writes `opening`, the items wrapped at the margin, and `};`.
  void braced(const std::string& opening, const std::vector<std::string>& items);
  /// Defines a constant array, and returns an expression for a span of it. An empty one is just
  /// `{}`.
  std::string array(std::string_view type, const std::string& name,
                    const std::vector<std::string>& items);

  std::string texts(const std::string& name, const std::vector<std::string>& texts);

  const std::vector<std::string>& state_names() const { return states_; }
  /// An expression for a state, or for `dead`.
  std::string state(State state) const { return state == dead ? "dead" : "q::" + states_[state]; }
  std::vector<std::string> states(const std::vector<State>& states) const;

 private:
  std::vector<std::string> states_;
  std::string text_;
};

}  // namespace tkac
