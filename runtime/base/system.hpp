#pragma once

// What differs between operating systems. Where one offers less than Linux, the answers are only
// less sharp.

#include <cstddef>
#include <string>

namespace tka::detail {

/// The bytes that this process can still get: the least that the machine, its cgroups and its
/// resource limits allow. `root` is the folder that holds proc/ and sys/.
double available_memory(const std::string& root = {});

/// The threads that this process can run at once, by its affinity and its cgroups' quota.
int available_cores(const std::string& root = {});

/// Asks for huge pages behind a block that has not been touched yet: first touching small pages
/// costs more than a pass over them.
void advise_huge_pages(void* block, std::size_t bytes);

inline constexpr std::size_t huge_page = 2 << 20;

/// Whole huge pages, straight from the system. Throws std::bad_alloc.
void* map_huge_pages(std::size_t bytes);
void unmap_huge_pages(void* block, std::size_t bytes) noexcept;

}  // namespace tka::detail
