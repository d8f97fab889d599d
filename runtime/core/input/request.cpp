#include "core/input/request.hpp"

#include <string>

namespace tka::detail {
namespace {

void check_length(const char* kind, std::string_view name, std::size_t length, const Tree& tree) {
  if (length == tree.size()) return;
  throw InputError(std::string(kind) + " '" + std::string(name) + "' has length " +
                   std::to_string(length) + ", but the tree has " + std::to_string(tree.size()) +
                   " vertices");
}

}  // namespace

void check_request(const Request& request) {
  const Signature& signature = request.program.signature;
  if (request.data.columns.size() != signature.columns.size() ||
      request.data.labels.size() != signature.labels.size() ||
      request.data.texts.size() != request.model().text_columns.size()) {
    throw InputError("the columns and labels do not match the constraint");
  }
  for (std::size_t i = 0; i < request.data.columns.size(); ++i) {
    check_length("column", signature.columns[i], request.data.columns[i].size(), request.tree);
  }
  for (std::size_t i = 0; i < request.data.labels.size(); ++i) {
    check_length("label", signature.labels[i].name, request.data.labels[i].size(), request.tree);
  }
  for (std::size_t i = 0; i < request.data.texts.size(); ++i) {
    check_length("column", request.model().text_columns[i], request.data.texts[i].size(),
                 request.tree);
  }
  if (request.capacity && compare(*request.capacity, 0) < 0) {
    throw InputError("the capacity " + request.capacity->to_string() + " is negative");
  }
}

}  // namespace tka::detail
