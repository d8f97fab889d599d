#include "formats/nexus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "formats/expansion.hpp"
#include "formats/newick.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::string_view nexus_mark = "#NEXUS";

class NexusParser {
 public:
  NexusParser(std::string_view text, const std::string& file)
      : text_(text, file), limit_(file, text.size()) {}

  /// The last `end;` may be missing, as it is while a chain still runs.
  std::vector<Draft> read(const ReadOptions& options) {
    text_.skip_spaces();
    text_.skip(nexus_mark.size());
    std::vector<Draft> drafts;
    std::string block;
    while (text_.skip_comments(), !text_.rest().empty()) {
      const std::string command = take_word();
      if (same_word(block, "trees") && is_one_of(command, {"tree", "utree"})) {
        drafts.push_back(read_tree(options));
      } else if (same_word(block, "trees") && same_word(command, "translate")) {
        read_translation();
      } else if (same_word(command, "taxlabels")) {
        read_taxa();
      } else {
        if (same_word(command, "begin")) {
          block = take_word();
          translation_.clear();
        }
        skip_to(';');
      }
    }
    return drafts;
  }

 private:
  using Names = std::map<std::string, std::string, std::less<>>;

  bool take(char mark) {
    text_.skip_comments();
    if (text_.rest().empty()) text_.fail_unexpected("';'", "NEXUS command");
    return text_.take(mark);
  }

  /// Empty at punctuation.
  std::string take_word() {
    text_.skip_comments();
    const std::string_view rest = text_.rest();
    if (auto quoted = text_.take_quoted()) return std::move(*quoted);
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n\f\v[;,="));
    text_.skip(word.size());
    return std::string(word);
  }

  std::string take_name() {
    std::string name = take_word();
    if (name.empty()) text_.fail_unexpected("a name", "NEXUS command");
    return name;
  }

  void skip_to(char mark) {
    while (!take(mark)) {
      if (text_.rest().starts_with(';'))
        text_.fail_unexpected(fmt::format("'{}'", mark), "NEXUS command");
      if (!text_.take(',') && !text_.take('=')) take_word();
    }
  }

  void read_translation() {
    while (!take(';')) {
      std::string label = take_name();
      std::string name = take_name();
      if (translation_.contains(label)) text_.fail(in_quotes(label) + " is translated twice");
      translation_.emplace(std::move(label), std::move(name));
      if (!take(',') && !text_.rest().starts_with(';'))
        text_.fail_unexpected("',' or ';'", "translate table");
    }
  }

  /// A taxon that is called 2 is that one, and not the second.
  void read_taxa() {
    taxa_.clear();
    for (std::size_t number = 1; !take(';'); ++number) {
      const std::string name = take_name();
      taxa_.emplace(std::to_string(number), name);
      taxa_[name] = name;
    }
  }

  Draft read_tree(const ReadOptions& options) {
    skip_to('=');
    return read_newick_tree(text_, options, [&](std::string_view label) {
      const Names& names = translation_.empty() ? taxa_ : translation_;
      const auto found = names.find(label);
      if (found == names.end()) return label;
      limit_.spend(found->second.size(), text_.line());
      return std::string_view(found->second);
    });
  }

  NewickText text_;
  ExpansionLimit limit_;
  Names translation_;
  Names taxa_;
};

}  // namespace

bool starts_as_nexus(std::string_view text) {
  const auto start = std::ranges::find_if_not(text, is_space) - text.begin();
  return same_word(text.substr(static_cast<std::size_t>(start), nexus_mark.size()), nexus_mark);
}

std::vector<Draft> read_nexus(std::string_view text, const std::string& file,
                              const ReadOptions& options) {
  std::vector<Draft> drafts = NexusParser(text, file).read(options);
  if (drafts.empty()) throw InputError(file + ": this NEXUS file has no tree in a trees block");
  return drafts;
}

}  // namespace tka::formats
