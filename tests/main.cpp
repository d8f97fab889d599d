#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdlib>

int main(int argc, char** argv) {
  setenv("TKA_ASSERTIONS", "1", 1);
  return doctest::Context(argc, argv).run();
}
