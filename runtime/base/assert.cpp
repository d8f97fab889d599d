#include "base/assert.hpp"

#include <cstdlib>

#include "tka/error.hpp"

namespace tka::detail {

void report_bug(const char* what) { throw InternalError(what); }

bool costly_assertions_run() {
  static const bool is_set = std::getenv("TKA_ASSERTIONS") != nullptr;
  return is_set;
}

}  // namespace tka::detail
