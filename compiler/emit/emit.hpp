#pragma once

#include <string>

#include "model/machine.hpp"

namespace tkac {

struct EmitOptions {
  std::string header_name;  ///< as the source includes it
  std::string name_space;   ///< may be nested; empty: from the signature's name
  bool with_main = false;
};

struct Emitted {
  std::string header;
  std::string source;
};

/// A solver in C++. The same machine and options give the same bytes.
/// Throws tka::InputError for a namespace or a header name that C++ cannot take.
Emitted emit(const Machine& machine, const EmitOptions& options);

}  // namespace tkac
