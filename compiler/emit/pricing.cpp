#include "emit/pricing.hpp"

#include <map>
#include <string>
#include <vector>

namespace tkac {
namespace {

using tka::detail::Transition;

struct Side {
  const char* name;
  State Transition::*state;
};

std::string best_of(const std::vector<std::string>& terms, std::string_view separator) {
  std::string text = terms.front();
  for (std::size_t i = 1; i < terms.size(); ++i)
    text = fmt::format("best({},{}{})", text, separator, terms[i]);
  return text;
}

/// For each state of `target`, the best sum over the transitions that have it. Those that share the
/// state of `shared` share its addition.
void write_sums(const Machine& machine, Side target, Side shared, Side other,
                std::string_view nothing, Listing& out) {
  const auto cell = [&](Side side, State state) {
    return fmt::format("{}[{}]", side.name, out.state(state));
  };
  for (State state = 0; state < machine.states(); ++state) {
    std::map<State, std::vector<std::string>> partners;
    for (const Transition& step : machine.transitions) {
      if (step.*target.state == state)
        partners[step.*shared.state].push_back(cell(other, step.*other.state));
    }
    std::vector<std::string> sums;
    sums.reserve(partners.size());
    for (const auto& [own, cells] : partners)
      sums.push_back(cell(shared, own) + " + " + best_of(cells, " "));
    out.line("    {} = {};", cell(target, state),
             sums.empty() ? std::string(nothing) : best_of(sums, "\n        "));
  }
}

}  // namespace

void write_pricing(const Machine& machine, Listing& out) {
  const Side left{"left", &Transition::left};
  const Side right{"right", &Transition::right};
  const Side outside{"outside", &Transition::result};
  out.line(
      "  // The best worth in each state, once a vertex (left) has absorbed its next child "
      "(right).");
  out.line("  template <class Worth>");
  out.line("  static void up(const Worth* left, const Worth* right, Worth* both) {{");
  write_sums(machine, {"both", &Transition::result}, left, right, "Worth{no_choice}", out);
  out.line("  }}\n");
  out.line("  // The best worth of all that is outside either side, from what is outside both.");
  out.line("  template <class Worth>");
  out.line("  static void down(const Worth* outside, const Worth* left, const Worth* right,");
  out.line("                   Worth* outside_left, Worth* outside_right) {{");
  write_sums(machine, {"outside_left", left.state}, outside, right, "no_choice", out);
  write_sums(machine, {"outside_right", right.state}, outside, left, "no_choice", out);
  out.line("  }}");
}

}  // namespace tkac
