#include <fmt/format.h>

#include <array>
#include <cmath>

#include "milp/milp.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

/// Readers take doubles, and some cap the length of a line or a word.
std::string numeral(double value) { return fmt::format("{}", value == 0 ? 0 : value); }

void check_fits_a_double(const tka::Number& number, const std::string& place) {
  if (std::isnormal(number.to_double()) || compare(number, 0) == 0) return;
  throw tka::InputError(fmt::format(
      "a number in {} is beyond the range of a double, which is all that a MILP solver reads",
      place));
}

void check_numbers(const Milp& milp) {
  for (const Milp::Term& term : milp.objective) check_fits_a_double(term.factor, "the objective");
  for (const Milp::Row& row : milp.rows) {
    const std::string place = "the row " + row.name;
    check_fits_a_double(row.bound, place);
    for (const Milp::Term& term : row.terms) check_fits_a_double(term.factor, place);
  }
}

std::string comment_lines(const Milp& milp, char mark) {
  constexpr std::size_t max_length = 200;
  std::string text;
  for (const std::string& comment : milp.comments) {
    std::string line;
    for (const unsigned char c : comment) {
      if (line.size() >= max_length) break;
      line += c < ' ' || c > '~' ? fmt::format("%{:02X}", c) : std::string(1, static_cast<char>(c));
    }
    text += fmt::format("{} {}\n", mark, line);
  }
  return text;
}

std::string lp_terms(const Milp& milp, const std::vector<Milp::Term>& terms) {
  constexpr std::size_t terms_a_line = 5;
  if (terms.empty()) return " 0 " + milp.variables[0].name;
  std::string text;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const double factor = terms[i].factor;
    if (i > 0 && i % terms_a_line == 0) text += "\n  ";
    text += factor < 0 ? " - " : " + ";
    if (std::abs(factor) != 1) text += numeral(std::abs(factor)) + ' ';
    text += milp.variables[terms[i].variable].name;
  }
  return text;
}

std::size_t sense_of(const Milp::Row& row) {
  return row.relation == tka::Relation::at_most ? 0 : row.relation == tka::Relation::equal ? 1 : 2;
}

}  // namespace

std::string lp_text(const Milp& milp) {
  check_numbers(milp);
  constexpr std::array senses{"<=", "=", ">="};
  std::string text = comment_lines(milp, '\\');
  text += fmt::format("{}\n objective:{}\nSubject To\n", milp.minimises ? "Minimize" : "Maximize",
                      lp_terms(milp, milp.objective));
  for (const Milp::Row& row : milp.rows) {
    text += fmt::format(" {}:{} {} {}\n", row.name, lp_terms(milp, row.terms),
                        senses.at(sense_of(row)), numeral(row.bound));
  }
  text += "Binary\n";
  for (const auto& [name, is_binary] : milp.variables) {
    if (is_binary) text += fmt::format(" {}\n", name);
  }
  return text + "End\n";
}

std::string mps_text(const Milp& milp) {
  check_numbers(milp);
  std::string text = comment_lines(milp, '*');
  if (!milp.minimises) text += "* The objective is the profit, negated.\n";
  text += "NAME tkac FREE\nROWS\n N objective\n";
  std::vector<std::string> columns(milp.variables.size());
  const auto add = [&](const Milp::Term& term, std::string_view row, double sign) {
    columns[term.variable] += fmt::format(" {} {} {}\n", milp.variables[term.variable].name, row,
                                          numeral(sign * term.factor.to_double()));
  };
  for (const Milp::Term& term : milp.objective) add(term, "objective", milp.minimises ? 1 : -1);
  std::string bounds;
  for (const Milp::Row& row : milp.rows) {
    text += fmt::format(" {} {}\n", "LEG"[sense_of(row)], row.name);
    for (const Milp::Term& term : row.terms) add(term, row.name, 1);
    if (row.bound.to_double() != 0)
      bounds += fmt::format(" rhs {} {}\n", row.name, numeral(row.bound));
  }
  text += "COLUMNS\n";
  for (const std::string& column : columns) text += column;
  text += "RHS\n" + bounds + "BOUNDS\n";
  for (const auto& [name, is_binary] : milp.variables) {
    if (is_binary) text += fmt::format(" BV bound {}\n", name);
  }
  return text + "ENDATA\n";
}

}  // namespace tkac
