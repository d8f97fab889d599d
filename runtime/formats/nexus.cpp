#include "formats/nexus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <utility>

#include "formats/expansion.hpp"
#include "formats/newick.hpp"
#include "formats/nexus_matrix.hpp"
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
    while (text_.skip_comments(), !text_.rest().empty()) {
      const std::string command = text_.take_word();
      if (is_in("trees") && is_one_of(command, {"tree", "utree"})) {
        drafts.push_back(read_tree(options));
      } else if (is_in("trees") && same_word(command, "translate")) {
        read_translation();
      } else if (same_word(command, "taxlabels")) {
        std::vector<std::string> names;
        while (!take(';')) names.push_back(take_name());
        set_taxa(names);
      } else {
        read_other(command);
      }
    }
    return drafts;
  }

 private:
  using Names = std::map<std::string, std::string, std::less<>>;

  using Taxa = std::shared_ptr<const Names>;

  /// What the block that is open has said so far.
  struct Block {
    std::string name;
    std::string title{};
    Names translation{};
    Taxa taxa{};  // its own, or those that it links to
    MatrixLayout matrix{};
    bool has_new_taxa = false;
  };

  bool is_in(std::string_view block) const { return same_word(block_.name, block); }

  /// An underscore is a blank, and case does not count.
  static std::string key_of_title(std::string_view title) {
    std::string key = folded(title);
    std::ranges::replace(key, '_', ' ');
    return key;
  }

  bool take(char mark) {
    text_.skip_comments();
    if (text_.rest().empty()) text_.fail_unexpected("';'", "NEXUS command");
    return text_.take(mark);
  }

  std::string take_name() {
    std::string name = text_.take_word();
    if (name.empty()) text_.fail_unexpected("a name", "NEXUS command");
    return name;
  }

  void skip_to(char mark) {
    while (!take(mark)) {
      if (text_.rest().starts_with(';'))
        text_.fail_unexpected(fmt::format("'{}'", mark), "NEXUS command");
      if (!text_.take(',') && !text_.take('=')) text_.take_word();
    }
  }

  void read_other(const std::string& command) {
    if (same_word(command, "begin")) {
      block_ = {text_.take_word()};
    } else if (same_word(command, "title")) {
      block_.title = key_of_title(text_.take_word());
      if (block_.taxa && is_in("taxa")) taxa_by_title_[block_.title] = block_.taxa;
    } else if (is_one_of(command, {"link", "dimensions", "format"})) {
      return read_settings(same_word(command, "link"));
    } else if (same_word(command, "matrix") && !block_.taxa &&
               (is_in("data") || is_in("characters")) && (!latest_taxa_ || block_.has_new_taxa)) {
      const std::vector<std::string> names = taxa_of_matrix(text_, block_.matrix);
      if (!names.empty()) set_taxa(names);
    }
    skip_to(';');
  }

  /// Words, and pairs such as `nchar = 8`.
  void read_settings(bool is_link) {
    MatrixLayout& matrix = block_.matrix;
    while (!take(';')) {
      if (text_.take(',')) continue;
      const std::string key = folded(text_.take_word());
      const std::string value = take('=') ? text_.take_word() : "";
      const bool is_on = !same_word(value, "no");
      if (is_link && key == "taxa" && is_in("trees")) link_taxa(value);
      if (key == "ntax") matrix.taxa = whole_number<std::size_t>(value).value_or(0);
      if (key == "nchar") matrix.characters = whole_number<std::size_t>(value).value_or(0);
      if (key == "newtaxa") block_.has_new_taxa = true;
      if (key == "interleave") matrix.is_interleaved = is_on;
      if ((key == "tokens" && is_on) || same_word(value, "continuous")) matrix.has_tokens = true;
      if (key == "nolabels" || (key == "labels" && !is_on) || (key == "transpose" && is_on))
        matrix.has_labels = false;
    }
  }

  /// Trees that were cut from a larger file may link to a block that is gone.
  void link_taxa(const std::string& title) {
    const auto found = taxa_by_title_.find(key_of_title(title));
    if (found != taxa_by_title_.end()) {
      block_.taxa = found->second;
    } else if (!taxa_by_title_.empty()) {
      text_.fail("the trees link to the taxa " + in_quotes(title) +
                 ", but no taxa block before them has this title");
    }
  }

  void read_translation() {
    while (!take(';')) {
      std::string label = take_name();
      std::string name = take_name();
      if (block_.translation.contains(label)) text_.fail(in_quotes(label) + " is translated twice");
      block_.translation.emplace(std::move(label), std::move(name));
      if (!take(',') && !text_.rest().starts_with(';'))
        text_.fail_unexpected("',' or ';'", "translate table");
    }
  }

  /// A taxon that is called 2 is that one, and not the second.
  void set_taxa(const std::vector<std::string>& names) {
    Names taxa;
    for (std::size_t number = 1; number <= names.size(); ++number) {
      taxa.emplace(std::to_string(number), names[number - 1]);
      taxa[names[number - 1]] = names[number - 1];
    }
    latest_taxa_ = block_.taxa = std::make_shared<const Names>(std::move(taxa));
    if (!block_.title.empty()) taxa_by_title_[block_.title] = block_.taxa;
  }

  Draft read_tree(const ReadOptions& options) {
    skip_to('=');
    const Names* const taxa = (block_.taxa ? block_.taxa : latest_taxa_).get();
    const Names& names = block_.translation.empty() && taxa != nullptr ? *taxa : block_.translation;
    return read_newick_tree(text_, options, [&](std::string_view label) {
      const auto found = names.find(label);
      if (found == names.end() && &names == taxa && whole_number<unsigned>(label) > 0U)
        text_.fail("the tip " + in_quotes(label) +
                   " is neither the name nor the number of a taxon");
      if (found == names.end()) return label;
      limit_.spend(found->second.size(), text_.line());
      return std::string_view(found->second);
    });
  }

  NewickText text_;
  ExpansionLimit limit_;
  Block block_;
  Taxa latest_taxa_;
  std::map<std::string, Taxa> taxa_by_title_;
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
