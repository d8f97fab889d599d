#include "core/numbers/request.hpp"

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
  if (request.columns.size() != signature.columns.size() ||
      request.labels.size() != signature.labels.size()) {
    throw InputError("the columns and labels do not match the constraint");
  }
  for (std::size_t i = 0; i < request.columns.size(); ++i) {
    check_length("column", signature.columns[i], request.columns[i].size(), request.tree);
  }
  for (std::size_t i = 0; i < request.labels.size(); ++i) {
    check_length("label", signature.labels[i].name, request.labels[i].size(), request.tree);
  }
  if (request.capacity && compare(*request.capacity, 0) < 0) {
    throw InputError("the capacity " + request.capacity->to_string() + " is negative");
  }
}

}  // namespace tka::detail
