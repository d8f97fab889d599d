#include "core/data/labelled_request.hpp"

#include "core/data/assess.hpp"

namespace tka::detail {

LabelledRequest::LabelledRequest(const Request& request, Deadline& deadline) : request_(request) {
  check_request(request);
  if (request.model().derived_labels.empty()) return;
  Evaluator evaluator(request, deadline);
  derived_ = derived_labels(evaluator);
  labels_.assign(request.data.labels.begin(), request.data.labels.end());
  labels_.insert(labels_.end(), derived_.begin(), derived_.end());
  request_.data.labels = labels_;
}

}  // namespace tka::detail
