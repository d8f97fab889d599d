#pragma once

#include <cstdint>
#include <span>

#include "core/model/instance.hpp"

namespace tka::detail {

/// What beam search ranks a label by.
struct BeamRank {
  double loss;        ///< how far its bound lies under some constant, in units of profit
  std::int64_t hash;  ///< of its uses; this spreads ties over the list
};

/// Marks about `beam` labels, in linear time. They are taken at ranks that grow apart
/// geometrically: the best ones combine into good answers, but an answer that fills the capacity
/// may need a few that the prices think poor.
Marks beam_of(std::span<const BeamRank> labels, std::size_t beam);

}  // namespace tka::detail
