#include "emit/listing.hpp"

#include <algorithm>

#include <fmt/ranges.h>

namespace tkac {

Listing::Listing(const Machine& machine) {
  Names names;
  for (const std::string& name : machine.state_names) states_.push_back(names.identifier_for(name));
}

void Listing::braced(const std::string& opening, const std::vector<std::string>& items) {
  constexpr std::size_t margin = 100;
  const std::string one_line = fmt::format("{}{{{}}};", opening, fmt::join(items, ", "));
  if (one_line.size() <= margin) return line("{}", one_line);
  line("{}{{", opening);
  std::string row = "   ";
  for (const std::string& item : items) {
    if (row.size() > 3 && row.size() + item.size() + 2 > margin)
      line("{}", std::exchange(row, "   "));
    row += ' ' + item + ',';
  }
  line("{}\n}};", row);
}

std::string Listing::array(std::string_view type, const std::string& name,
                           const std::vector<std::string>& items) {
  if (items.empty()) return "{}";
  braced(fmt::format("constexpr {} {}[] = ", type, name), items);
  return name;
}

std::string Listing::texts(const std::string& name, const std::vector<std::string>& texts) {
  std::vector<std::string> literals(texts.size());
  std::ranges::transform(texts, literals.begin(), view_literal);
  return array("::std::string_view", name, literals);
}

std::vector<std::string> Listing::states(const std::vector<State>& states) const {
  std::vector<std::string> names;
  names.reserve(states.size());
  for (const State each : states) names.push_back(state(each));
  return names;
}

}  // namespace tkac
