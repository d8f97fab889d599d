#pragma once

#include <stdexcept>

namespace tka {

/// The base of everything that tka throws on purpose. `what()` names the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input or the options are wrong.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input is sound, but handling it would pass a limit. `what()` says what to try.
class LimitError : public Error {
 public:
  using Error::Error;
};

}  // namespace tka
