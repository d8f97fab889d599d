#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdlib>

int main(int argc, char** argv) {
#ifdef _WIN32
  _putenv_s("TKA_ASSERTIONS", "1");
#else
  setenv("TKA_ASSERTIONS", "1", 1);
#endif
  return doctest::Context(argc, argv).run();
}
