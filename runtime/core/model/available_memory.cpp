#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <string>

#include "core/model/governor.hpp"

namespace tka::detail {
namespace {

/// The number after `label` in a file of labels and numbers; with no label, its first word.
std::optional<double> number_in(const std::string& path, const std::string& label = {}) {
  std::ifstream file(path);
  for (std::string word; !label.empty() && file >> word && word != label;) {
  }
  double number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

/// A cgroup's cap also binds the groups below it, so every folder up to the root counts.
double cgroup_room(double room) {
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    const std::string root = unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
    for (std::string path = line.substr(line.find(':', line.find(':') + 1) + 1);;
         path.resize(path.rfind('/'))) {
      const std::string folder = root + path + "/memory.";
      if (const auto cap = number_in(folder + (unified ? "max" : "limit_in_bytes"))) {
        // Cached files give way, so only anonymous pages count as taken.
        const auto taken = number_in(folder + "stat", unified ? "anon" : "total_rss");
        room = std::min(room, *cap - taken.value_or(0));
      }
      if (path.find('/') == std::string::npos) break;
    }
  }
  return room;
}

}  // namespace

double available_memory() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const double installed = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  double room = 1024 * number_in("/proc/meminfo", "MemAvailable:").value_or(installed / 1024);
  for (const auto& [resource, label] :
       {std::pair{RLIMIT_AS, "VmSize:"}, {RLIMIT_DATA, "VmData:"}}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    const double taken = 1024 * number_in("/proc/self/status", label).value_or(0);
    room = std::min(room, static_cast<double>(limit.rlim_cur) - taken);
  }
  return std::max(0.0, cgroup_room(room));
}

}  // namespace tka::detail
