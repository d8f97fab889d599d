#pragma once

#include <functional>

#include "core/search/lists.hpp"

namespace tka::detail {

/// Shows `visit(number, result)` the best answer for each mark of a graph that has one resource and
/// no registers. A mark may come several times. Items with no mark get inside lists, and the others
/// outside lists, which meet at each mark: so all the marks share them.
///
/// False if a list was too long. If not, no answer that earns the level is better than those shown.
bool answers_by_mark(Pricer& pricer, const ListOptions& options, Trails& trails,
                     const std::function<void(std::int32_t, const ListResult&)>& visit);

}  // namespace tka::detail
