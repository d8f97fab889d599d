#pragma once

#include <optional>
#include <vector>

#include "core/data/linear_model.hpp"
#include "core/numbers/scale.hpp"

namespace tka::detail {

/// A form's terms as integers on one exact scale.
struct ScaledForm {
  Scale scale{};
  std::vector<Wide> counts{};  ///< by term
  Wide total{};                ///< of their sizes
  bool is_whole = false;       ///< the terms themselves are whole numbers within 64 bits
};

/// It closes gaps if the total would otherwise be above `enough`. None if the terms are quotients
/// with no common denominator of 64 bits.
std::optional<ScaledForm> scale_exactly(const Form& form, const Wide& enough, Deadline& deadline);

/// The form with its constant as a term of each choice of one vertex.
Form with_constant_at(Form form, const Choices& choices, Vertex vertex);

}  // namespace tka::detail
