#include "base/system.hpp"

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif
#ifdef __EMSCRIPTEN__
#include <emscripten/heap.h>
#endif
#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <locale>
#include <new>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace tka::detail {
namespace {

/// The numbers that follow `label` in a file; with no label, those at its start.
std::vector<double> numbers_in(const std::string& path, const std::string& label = {}) {
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  for (std::string word; !label.empty() && file >> word && word != label;) {
  }
  std::vector<double> numbers;
  for (double number = 0; file >> number;) numbers.push_back(number);
  return numbers;
}

std::optional<double> number_in(const std::string& path, const std::string& label = {}) {
  const std::vector<double> numbers = numbers_in(path, label);
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}

/// The start of the names of a controller's files, in this process's cgroups of either version.
/// A cgroup's quota also binds those below it, so every folder up to the root counts.
std::vector<std::string> cgroup_files(const std::string& root, const std::string& controller) {
  std::vector<std::string> stems;
  const std::string listed = ',' + controller + ',';
  const std::string stem = '/' + controller + '.';
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {  // NUMBER:CONTROLLERS:PATH
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    if (second == std::string::npos) continue;
    const std::string controllers = ',' + line.substr(first, second - first) + ',';
    const bool unified = first == second;
    if (!unified && controllers.find(listed) == std::string::npos) continue;
    const std::string mount = root + "/sys/fs/cgroup" + (unified ? "" : '/' + controller);
    for (std::string path = line.substr(second + 1);; path.resize(path.rfind('/'))) {
      stems.push_back((mount + path).append(stem));
      if (path.find('/') == std::string::npos) break;
    }
  }
  return stems;
}

int cores_in_affinity() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

/// By the machine and the process's own limits.
double memory_of_process([[maybe_unused]] const std::string& root) {
#if defined(_WIN32)
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  GlobalMemoryStatusEx(&status);
  return static_cast<double>(std::min(status.ullAvailPhys, status.ullAvailPageFile));
#elif defined(__EMSCRIPTEN__)
  return static_cast<double>(emscripten_get_heap_max() - reinterpret_cast<std::uintptr_t>(sbrk(0)));
#else
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const double installed = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  double room =
      1024 * number_in(root + "/proc/meminfo", "MemAvailable:").value_or(installed / 1024);
  for (const auto& [resource, label] :
       {std::pair{RLIMIT_AS, "VmSize:"}, {RLIMIT_DATA, "VmData:"}}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    const double taken = 1024 * number_in(root + "/proc/self/status", label).value_or(0);
    room = std::min(room, static_cast<double>(limit.rlim_cur) - taken);
  }
  return room;
#endif
}

}  // namespace

double available_memory(const std::string& root) {
  double room = memory_of_process(root);
  for (const std::string& stem : cgroup_files(root, "memory")) {
    // Cached files give way, so only anonymous pages count as taken.
    for (const auto& [file, taken] : {std::pair{"max", "anon"}, {"limit_in_bytes", "total_rss"}}) {
      if (const auto cap = number_in(stem + file)) {
        room = std::min(room, *cap - number_in(stem + "stat", taken).value_or(0));
      }
    }
  }
  return std::max(0.0, room);
}

int available_cores(const std::string& root) {
  double cores = cores_in_affinity();
  for (const std::string& stem : cgroup_files(root, "cpu")) {
    std::vector<double> share = numbers_in(stem + "max");  // the quota and its period
    if (share.empty()) {
      share = {number_in(stem + "cfs_quota_us").value_or(0),
               number_in(stem + "cfs_period_us").value_or(0)};
    }
    if (share.size() == 2 && share[0] > 0 && share[1] > 0) {
      cores = std::min(cores, std::ceil(share[0] / share[1]));
    }
  }
  return std::max(1, static_cast<int>(cores));
}

void advise_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE) && defined(__linux__)
  const std::size_t into_page =
      reinterpret_cast<std::uintptr_t>(block) % static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  // Only advice: it may fail.
  madvise(static_cast<char*>(block) - into_page, bytes + into_page, MADV_HUGEPAGE);
#endif
}

// Only Linux gives huge pages unasked, and only where they are aligned.
#ifdef __linux__

void* map_huge_pages(std::size_t bytes) {
  void* mapped =
      mmap(nullptr, bytes + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapped) % huge_page;
  std::byte* block = static_cast<std::byte*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + bytes, huge_page - lead);
  advise_huge_pages(block, bytes);
  return block;
}

void unmap_huge_pages(void* block, std::size_t bytes) noexcept { munmap(block, bytes); }

#else

void* map_huge_pages(std::size_t bytes) { return ::operator new(bytes); }
void unmap_huge_pages(void* block, std::size_t /*bytes*/) noexcept { ::operator delete(block); }

#endif

}  // namespace tka::detail
