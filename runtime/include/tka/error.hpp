#pragma once

#include <stdexcept>
#include <string>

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

/// A bug in tka: an answer failed its check, or an invariant did not hold. No answer is given.
class InternalError : public std::logic_error {
 public:
  explicit InternalError(const std::string& what)
      : std::logic_error("internal error: " + what +
                         ". This is a bug in tka; please report it, with the model and the input") {
  }
};

}  // namespace tka
