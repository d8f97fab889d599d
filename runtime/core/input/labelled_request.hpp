#pragma once

#include <vector>

#include "core/control/deadline.hpp"
#include "core/input/request.hpp"

namespace tka::detail {

/// A checked request whose labels, the input's yes-or-no columns, are followed by those that the
/// model derives from other columns.
class LabelledRequest {
 public:
  LabelledRequest(const Request& request, Deadline& deadline);
  LabelledRequest(const LabelledRequest&) = delete;
  LabelledRequest& operator=(const LabelledRequest&) = delete;

  const Request& get() const { return request_; }

 private:
  std::vector<std::vector<std::uint8_t>> derived_;
  std::vector<Flags> labels_;
  Request request_;
};

}  // namespace tka::detail
