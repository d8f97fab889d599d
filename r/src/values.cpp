#include "values.h"

#include <cmath>
#include <map>
#include <variant>

#include "tka/detail/cell_source.hpp"

namespace tka::r {
namespace {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// One guard for the whole loop: cpp11's vectors would set one up for each cell.
template <class Cells, class Set>
cpp11::sexp filled(SEXPTYPE type, const Cells& cells, Set set) {
  const auto size = static_cast<R_xlen_t>(cells.size());
  cpp11::sexp vector = cpp11::safe[Rf_allocVector](type, size);
  cpp11::unwind_protect([&] {
    for (R_xlen_t at = 0; at < size; ++at) set(vector, at, cells[static_cast<std::size_t>(at)]);
  });
  return vector;
}

detail::CellKind kind_of(SEXP column) {
  using detail::CellKind;
  static const std::map<std::string, CellKind> kinds{
      {"unstated", CellKind::unstated}, {"text", CellKind::text}, {"exact", CellKind::exact},
      {"flag", CellKind::flag},         {"date", CellKind::date}, {"nested", CellKind::nested}};
  return kinds.at(strings_of(Rf_getAttrib(column, Rf_install("kind"))).at(0));
}

}  // namespace

std::vector<std::string> strings_of(SEXP texts) {
  std::vector<std::string> strings(static_cast<std::size_t>(Rf_xlength(texts)));
  const SEXP* const cells = strings.empty() ? nullptr : cpp11::safe[STRING_PTR_RO](texts);
  for (std::size_t at = 0; at < strings.size(); ++at) {
    if (cells[at] != NA_STRING) strings[at] = CHAR(cells[at]);
  }
  return strings;
}

Frame frame_of(SEXP columns, const std::string& name) {
  Frame frame{{}, name};
  for (const std::string& header : strings_of(Rf_getAttrib(columns, R_NamesSymbol))) {
    SEXP column = VECTOR_ELT(columns, static_cast<R_xlen_t>(frame.columns.size()));
    if (TYPEOF(column) == REALSXP) {
      const double* const cells = cpp11::safe[REAL_RO](column);
      frame.columns.push_back({header, Frame::Doubles(cells, cells + Rf_xlength(column))});
    } else {
      frame.columns.push_back({header, {}});
      frame.sources.resize(frame.columns.size());
      frame.sources.back() = detail::source_of_texts(strings_of(column), kind_of(column));
    }
  }
  SEXP index = Rf_getAttrib(columns, Rf_install("index"));
  if (index != R_NilValue) frame.index = cpp11::as_cpp<int>(index) - 1;
  return frame;
}

cpp11::sexp vector_of(const Frame::Cells& cells) {
  const auto of_numbers = [](const auto& numbers) {
    return filled(REALSXP, numbers, [](SEXP vector, R_xlen_t at, auto cell) {
      SET_REAL_ELT(vector, at, std::isnan(cell) ? NA_REAL : static_cast<double>(cell));
    });
  };
  const auto of_flags = [](const Frame::Booleans& flags) {
    return filled(LGLSXP, flags, [](SEXP vector, R_xlen_t at, std::optional<bool> cell) {
      SET_LOGICAL_ELT(vector, at, cell ? static_cast<int>(*cell) : NA_LOGICAL);
    });
  };
  const auto of_texts = [](const Frame::Strings& texts) {
    return filled(STRSXP, texts, [](SEXP vector, R_xlen_t at, const std::string& cell) {
      const auto size = static_cast<int>(cell.size());
      SET_STRING_ELT(vector, at,
                     size == 0 ? NA_STRING : Rf_mkCharLenCE(cell.data(), size, CE_UTF8));
    });
  };
  return std::visit(Overloaded{of_numbers, of_flags, of_texts}, cells);
}

cpp11::sexp list_of(const Frame& frame) {
  cpp11::writable::list list;
  Frame::Strings headers;
  for (const auto& [header, cells] : frame.columns) {
    list.push_back(vector_of(cells));
    headers.push_back(header);
  }
  cpp11::sexp named = static_cast<SEXP>(list);
  named.names() = vector_of(headers);
  return named;
}

}  // namespace tka::r
