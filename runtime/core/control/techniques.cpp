#include "core/control/techniques.hpp"

#include <algorithm>

#include "tka/error.hpp"
#include "tka/result.hpp"

namespace tka::detail {

std::uint64_t techniques_named(std::span<const std::string> names) {
  std::uint64_t bits = 0;
  for (const std::string& name : names) {
    const auto known = std::ranges::find(technique_names, name);
    if (known == technique_names.end()) {
      std::string message = "--without: no technique is called '" + name + "'; there are:";
      for (const std::string_view other : technique_names) (message += ' ') += other;
      throw InputError(message);
    }
    bits |= std::uint64_t{1} << (known - technique_names.begin());
  }
  return bits;
}

}  // namespace tka::detail

std::vector<tka::Stats::Technique> tka::Stats::techniques() const {
  std::vector<Technique> used;
  for (std::size_t i = 0; i < detail::technique_names.size(); ++i) {
    if (technique_counters[i] > 0)
      used.push_back({detail::technique_names[i], technique_counters[i]});
  }
  return used;
}
