#include "source/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "source/names.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

constexpr std::size_t max_messages = 20;
constexpr std::size_t longest_suggestion = 64;

/// Edits from `a` to `b`, where swapping two neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string render(Span span, std::string_view severity, std::string_view message) {
  return fmt::format("{}: {}: {}\n{}", place(span), severity, message, excerpt(span));
}

void report_nesting(Span span) {
  throw tka::LimitError(
      render(span, "error", fmt::format("this is nested more than {} levels deep", max_nesting)));
}

void Diagnostics::error(Span span, std::string_view message) {
  if (error_count_ == max_messages) {
    errors_ += fmt::format("\n{}: note: stopping after {} errors", span.file->name, max_messages);
    throw_if_failed();
  }
  if (error_count_++ > 0) errors_ += '\n';
  errors_ += render(span, "error", message);
}

void Diagnostics::note(Span span, std::string_view message) {
  errors_ += '\n' + render(span, "note", message);
}

void Diagnostics::warning(Span span, std::string_view message) {
  if (warnings_.size() < max_messages) warnings_.push_back(render(span, "warning", message));
}

void Diagnostics::throw_if_failed() const {
  if (error_count_ > 0) throw tka::InputError(errors_);
}

std::string suggestion(std::string_view name, const std::vector<std::string>& candidates) {
  if (name.size() > longest_suggestion) return {};
  std::string best;
  std::size_t nearest_distance = (name.size() + 1) / 3 + 1;
  for (const std::string& candidate : candidates) {
    if (candidate == name || candidate.size() > longest_suggestion) continue;
    const std::size_t distance = edit_distance(lower_case(name), lower_case(candidate));
    if (distance < nearest_distance) {
      nearest_distance = distance;
      best = fmt::format("; did you mean '{}'?", candidate);
    }
  }
  return best;
}

}  // namespace tkac
