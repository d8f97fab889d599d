#pragma once

#include <filesystem>
#include <span>

#include "command/conflict.hpp"
#include "command/preparation_clock.hpp"
#include "command/process.hpp"
#include "command/request.hpp"
#include "tka/detail/program.hpp"

namespace tka::command {

std::vector<Instance> read_and_warn(const InputRequest& request, const detail::Program& program,
                                    const Console& console);

/// Reads, solves, prints and writes: `tkac solve`, and a solver generated with `--main`.
/// `sources` are the files that the program came from, which no output may overwrite.
Exit run_solve(const detail::Program& program, const SolveRequest& request, PreparationClock& clock,
               const Console& console, std::span<const std::filesystem::path> sources = {},
               const Recompile& recompile = {});

}  // namespace tka::command
