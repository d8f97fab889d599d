#include "core/input/labelled_request.hpp"

#include "core/input/batch.hpp"

namespace tka::detail {

LabelledRequest::LabelledRequest(const Request& request, Deadline& deadline) : request_(request) {
  check_request(request);
  if (request.model().derived_labels.empty()) return;
  Evaluator evaluator(request, deadline);
  for (const Ref formula : request.model().derived_labels) {
    std::vector<std::uint8_t>& members = derived_.emplace_back(request.tree.size());
    Batch::for_each(evaluator, 0, formula, [&](const Batch& batch) {
      for (const Binding& member : batch.bindings()) members[member.vertex] = 1;
    });
  }
  labels_.assign(request.data.labels.begin(), request.data.labels.end());
  labels_.insert(labels_.end(), derived_.begin(), derived_.end());
  request_.data.labels = labels_;
}

}  // namespace tka::detail
