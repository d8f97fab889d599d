#include <doctest/doctest.h>

#include <new>
#include <stdexcept>

#include "command/flag_values.hpp"
#include "command/process.hpp"
#include "command/progress_bar.hpp"
#include "tka/error.hpp"

namespace tka::command {
namespace {

TEST_CASE("sizes count in powers of 1024") {
  CHECK(parse_size("512") == 512);
  CHECK(parse_size("20M") == 20 << 20);
  CHECK(parse_size("4kb") == 4096);
  CHECK(parse_size("1.5 GiB") == 3U << 29U);
  CHECK(parse_size("1e30T") == std::uint64_t{1} << 62U);
  for (const char* text : {"", "M", "0", "-1G", "1Q", "1MM"}) {
    CHECK_THROWS_AS(parse_size(text), InputError);
  }
}

TEST_CASE("a search's line gives the answer, the bound and the gap, with the model's sign") {
  CHECK(standing_line({99, 100}, false, 3, 80) == "best 99  bound 100  gap 1%  3 s so far");
  CHECK(standing_line({-100, 0}, true, 3, 80) == "best 100  bound 0  gap 100%  3 s so far");
  CHECK(standing_line({{}, 7.5}, false, 1, 80) == "no answer yet  bound 7.5  1 s so far");
  CHECK(standing_line({99, 100}, false, 3, 8) == "best 99");
}

TEST_CASE("the progress line gives the time left, and fits its terminal") {
  CHECK(progress_line(0.5, 12, 80) == "[###############---------------]  50%  12 s left");
  CHECK(progress_line(0.25, 100, 20) == " 25%  5 min left");
  CHECK(progress_line(0, 1, 20) == "  0%  1 s so far");
  for (std::size_t width = 1; width < 60; ++width) {
    CHECK(progress_line(1e-9, 1, width).size() < width);
  }
}

template <class Exception>
int status_after(const Exception& exception) {
  return run_process("expected", 0, nullptr,
                     [&](Arguments, const Console&) -> Exit { throw exception; });
}

TEST_CASE("each kind of failure has its exit status") {
  CHECK(status_after(InputError("bad input")) == 2);
  CHECK(status_after(LimitError("a limit")) == 3);
  CHECK(status_after(std::bad_alloc()) == 3);
  CHECK(status_after(std::logic_error("a bug")) == 4);
}

}  // namespace
}  // namespace tka::command
