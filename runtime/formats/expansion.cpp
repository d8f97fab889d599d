#include "formats/expansion.hpp"

#include <fmt/format.h>

#include "tka/error.hpp"

namespace tka::formats {

void ExpansionLimit::spend(std::size_t items, std::uint32_t line) {
  if (items > left_) {
    throw LimitError(
        fmt::format("{}:{}: what the file states once and uses often makes it over {} times as "
                    "large; leave out the defaults or names that are not needed",
                    file_, line, items_per_byte));
  }
  left_ -= items;
}

}  // namespace tka::formats
