// The limits of a cgroup, read from a made-up file system.
#include "base/system.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <string>

namespace tka::detail {
namespace {

class FakeRoot {
 public:
  explicit FakeRoot(const std::map<std::string, std::string>& files) {
    for (const auto& [name, text] : files) {
      std::filesystem::create_directories((folder_ / name).parent_path());
      std::ofstream(folder_ / name) << text << '\n';
    }
  }
  FakeRoot(const FakeRoot&) = delete;
  FakeRoot& operator=(const FakeRoot&) = delete;
  ~FakeRoot() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::string path() const { return folder_.string(); }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("tka-root-" + std::to_string(getpid()));
};

TEST_CASE("the tightest quota among a cgroup and its ancestors holds") {
  const FakeRoot root({{"proc/self/cgroup", "0::/jobs/one"},
                       {"sys/fs/cgroup/jobs/cpu.max", "50000 100000"},
                       {"sys/fs/cgroup/jobs/memory.max", "200000000"},
                       {"sys/fs/cgroup/jobs/one/cpu.max", "max 100000"},
                       {"sys/fs/cgroup/jobs/one/memory.max", "900000000"}});
  CHECK(available_cores(root.path()) == 1);
  CHECK(available_memory(root.path()) == doctest::Approx(2e8));
}

TEST_CASE("the first version of cgroups is read too") {
  const FakeRoot root({{"proc/self/cgroup", "5:cpu,cpuacct:/job\n4:memory:/job"},
                       {"sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "100000"},
                       {"sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000"},
                       {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "300000000"}});
  CHECK(available_cores(root.path()) == 1);
  CHECK(available_memory(root.path()) == doctest::Approx(3e8));
}

TEST_CASE("a cgroup with no quota limits nothing") {
  const FakeRoot root({{"proc/self/cgroup", "0::/"},
                       {"sys/fs/cgroup/cpu.max", "max 100000"},
                       {"sys/fs/cgroup/memory.max", "max"}});
  CHECK(available_cores(root.path()) >= available_cores());
  CHECK(available_memory(root.path()) > 3e8);
}

}  // namespace
}  // namespace tka::detail
