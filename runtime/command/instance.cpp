#include "command/instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <utility>

#include "formats/frame.hpp"
#include "formats/read.hpp"
#include "formats/text.hpp"
#include "formats/values.hpp"

namespace tka::command {
namespace {

/// The header to read each column from, once `--column` has had its say.
class Headers {
 public:
  Headers(const detail::Program& program, const std::vector<std::string>& renamings) {
    const detail::Signature& signature = program.signature;
    for (const std::string_view name : signature.columns) add(name);
    for (const detail::Label& label : signature.labels) add(label.column);
    for (const std::string_view name : model_of(program).text_columns) add(name);
    for (const std::string& renaming : renamings) rename(renaming);
  }

  formats::ColumnName operator[](std::string_view name) const {
    const auto found = renamed_.find(name);
    return {name, found == renamed_.end() ? name : found->second};
  }

  /// All but those of the id and the parent.
  std::vector<std::string> of_values() const {
    std::vector<std::string> headers;
    for (const std::string_view name : std::span(names_).subspan(2))
      headers.emplace_back((*this)[name].header);
    return headers;
  }

 private:
  void add(std::string_view name) {
    if (std::ranges::find(names_, name) == names_.end()) names_.push_back(name);
  }

  // A name may itself hold a '=', so the longest one that fits wins. Then an exact match does.
  void rename(std::string_view renaming) {
    for (auto at = renaming.rfind('='); at != renaming.npos;
         at = renaming.substr(0, at).rfind('=')) {
      const std::string_view name = renaming.substr(0, at);
      auto found = std::ranges::find(names_, name);
      if (found == names_.end()) {
        found = std::ranges::find_if(names_,
                                     [&](auto other) { return formats::same_word(name, other); });
      }
      if (found == names_.end() || at + 1 == renaming.size()) continue;
      renamed_[*found] = renaming.substr(at + 1);
      return;
    }
    throw InputError(fmt::format("--column {}: expected NAME=HEADER, where NAME is one of: {}",
                                 renaming, fmt::join(names_, ", ")));
  }

  std::vector<std::string_view> names_ = {"id", "parent"};
  std::map<std::string_view, std::string_view> renamed_;
};

formats::Role role_of(std::size_t column, const detail::Signature& signature) {
  const bool is_weight = std::ranges::any_of(signature.sets, [&](const detail::ChosenSet& set) {
    return std::cmp_equal(set.costs.column, column);
  });
  return is_weight ? formats::Role::weight : formats::Role::profit;
}

void warn_of_case(const Instance& instance, const detail::Model& model,
                  formats::Warnings& warnings) {
  for (const detail::Expression& test : model.expressions) {
    if (test.op != detail::Op::has_text) continue;
    const std::string_view wanted = model.texts[test.c];
    const std::vector<std::string>& cells = instance.texts.find(model.text_columns[test.a])->second;
    const auto near_miss = std::ranges::find_if(cells, [&](const std::string& cell) {
      return cell != wanted && formats::same_word(cell, wanted);
    });
    if (near_miss == cells.end()) continue;
    warnings.push_back(
        fmt::format("{}: {} does not equal {}, from which it differs in case",
                    instance.table.sheet.place(static_cast<std::size_t>(near_miss - cells.begin())),
                    formats::in_quotes(*near_miss), formats::in_quotes(wanted)));
  }
}

/// `frame` is where the table came from, if not from a file.
Instance bind_columns(formats::TreeTable table, const Frame* frame, const detail::Program& program,
                      const Headers& headers, formats::Warnings& warnings) {
  const detail::Signature& signature = program.signature;
  Instance instance{std::move(table)};
  const auto spelled = [&](std::string_view name) {
    if (frame != nullptr) complete_column(instance.table.sheet, *frame, headers[name].header);
    return headers[name];
  };
  for (const std::string_view name : signature.columns) {
    const formats::Role role = role_of(instance.columns.size(), signature);
    auto given = frame != nullptr
                     ? given_numbers(instance.table, *frame, headers[name].header, role)
                     : std::nullopt;
    instance.columns.push_back(given ? std::move(*given)
                                     : read_numbers(instance.table, spelled(name), role, warnings));
  }
  for (const detail::Label& label : signature.labels) {
    instance.labels.push_back(
        read_label(instance.table, spelled(label.column), label.values, warnings));
  }
  for (const std::string_view name : model_of(program).text_columns) {
    instance.texts.emplace(name, read_texts(instance.table, spelled(name), warnings));
  }
  std::set<std::int32_t> grouping_columns;
  for (const detail::Grouping& grouping : model_of(program).groupings) {
    if (grouping_columns.insert(grouping.column).second)
      warn_of_groups(instance.table, headers[model_of(program).text_columns[grouping.column]],
                     warnings);
  }
  warn_of_case(instance, model_of(program), warnings);
  return instance;
}

}  // namespace

std::vector<std::filesystem::path> input_files(const InputRequest& request,
                                               std::span<const std::filesystem::path> sources) {
  std::vector<std::filesystem::path> inputs(sources.begin(), sources.end());
  for (const auto& input : {std::optional(request.tree), request.reading.attributes}) {
    if (input) inputs.emplace_back(*input == "-" ? "/dev/stdin" : *input);
  }
  return inputs;
}

std::string named_message(const detail::VertexError& error, const formats::TreeTable& table) {
  return fmt::format("{} {} ({})", error.cause(), formats::in_quotes(table.id(error.vertex())),
                     table.sheet.place(static_cast<std::size_t>(error.vertex())));
}

InstanceData::InstanceData(const Instance& instance, const detail::Program& program,
                           std::span<const std::optional<Number>> params)
    : columns_(instance.columns.begin(), instance.columns.end()),
      labels_(instance.labels.begin(), instance.labels.end()),
      params_(params) {
  for (const std::string_view name : model_of(program).text_columns)
    texts_.emplace_back(instance.texts.find(name)->second);
}

Instance instance_of(formats::TreeTable table, const InputRequest& request,
                     const detail::Program& program) {
  formats::Warnings repeated;
  return bind_columns(std::move(table), nullptr, program, Headers(program, request.renamings),
                      repeated);
}

std::vector<Instance> read_instances(const InputRequest& request, const detail::Program& program,
                                     formats::Warnings& warnings) {
  const Headers headers(program, request.renamings);
  formats::ReadOptions reading = request.reading;
  reading.id_header = headers["id"].header;
  reading.parent_header = headers["parent"].header;
  reading.value_headers = headers.of_values();

  std::vector<Instance> instances;
  for (formats::TreeTable& table : request.frame ? frame_trees(*request.frame, reading, warnings)
                                                 : read_trees(request.tree, reading, warnings)) {
    instances.push_back(
        bind_columns(std::move(table), request.frame.get(), program, headers, warnings));
  }
  return instances;
}

}  // namespace tka::command
