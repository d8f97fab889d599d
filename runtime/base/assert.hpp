#pragma once

// An assertion that fails throws InternalError. Both kinds are compiled into every build, so the
// tests run the code that ships.

namespace tka::detail {

/// Throws InternalError.
[[noreturn]] void report_bug(const char* what);

/// Whether the environment sets TKA_ASSERTIONS, as the tests do. It is read once.
bool costly_assertions_run();

}  // namespace tka::detail

#define TKA_STRING(text) #text
#define TKA_STRING_OF(macro) TKA_STRING(macro)

/// For an invariant that takes constant time to check. It always runs.
#define TKA_ASSERT(...)                       \
  ((__VA_ARGS__) ? void()                     \
                 : ::tka::detail::report_bug( \
                       __FILE_NAME__ ":" TKA_STRING_OF(__LINE__) ": " #__VA_ARGS__ " is false"))

/// For one that takes a pass over a graph or a list.
#define TKA_ASSERT_COSTLY(...) \
  (::tka::detail::costly_assertions_run() ? TKA_ASSERT(__VA_ARGS__) : void())
