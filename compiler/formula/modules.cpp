#include "formula/modules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "syntax/parse.hpp"

namespace tkac {
namespace {

namespace fs = std::filesystem;

/// The same for every way to spell a file's path.
fs::path identity_of(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(path, error);
  return error ? path : canonical;
}

struct ModuleReader {
  const std::vector<fs::path>& include_folders;
  std::deque<SourceFile>& sources;
  Diagnostics& diagnostics;
  std::deque<Module> modules{};
  std::map<fs::path, std::size_t> numbers{};
  std::vector<std::size_t> open{};  ///< the chain of imports that is being read

  std::size_t read(const fs::path& path, std::string text) {
    const std::size_t number = modules.size();
    numbers.emplace(identity_of(path), number);
    sources.push_back({path.string(), std::move(text)});
    const Span whole{&sources.back(), 0, sources.back().text.size()};
    modules.push_back({path, syntax::parse(whole, diagnostics), {}});

    Module& module = modules.back();
    open.push_back(number);
    for (std::size_t i = 0; i < module.statements.size(); ++i) {
      const auto* import = std::get_if<syntax::Import>(&module.statements[i]);
      if (import == nullptr) continue;
      if (const auto imported = follow(import->target, path)) module.imports[i] = *imported;
    }
    open.pop_back();
    return number;
  }

  std::optional<std::size_t> follow(const syntax::Literal& target, const fs::path& importer) {
    const std::optional<fs::path> path = locate(target, importer);
    if (!path) return {};
    const auto known = numbers.find(identity_of(*path));
    if (known == numbers.end()) {
      if (open.size() > max_nesting) report_nesting(target.span);
      return read(*path, read_source_text(*path));
    }
    check_cycle(known->second, target.span);
    return known->second;
  }

  std::optional<fs::path> locate(const syntax::Literal& target, const fs::path& importer) {
    if (target.kind == syntax::Literal::Kind::word) {
      if (target.text == "std") return {};
      diagnostics.error(target.span, fmt::format("the only library is 'std'; for a file, write "
                                                 "import \"{}.tka\";",
                                                 target.text));
      return {};
    }
    std::vector<fs::path> folders{importer.parent_path()};
    folders.insert(folders.end(), include_folders.begin(), include_folders.end());
    for (const fs::path& folder : folders) {
      std::error_code error;
      if (fs::is_regular_file(folder / target.text, error)) return folder / target.text;
    }
    const bool means_std = target.text == "std" || target.text == "std.tka";
    diagnostics.error(
        target.span, fmt::format("cannot find '{}' beside this file or in a folder given with -I{}",
                                 target.text, means_std ? "; did you mean 'import std;'?" : ""));
    return {};
  }

  void check_cycle(std::size_t imported, Span span) {
    std::string cycle;
    for (auto link = std::ranges::find(open, imported); link != open.end(); ++link) {
      cycle += modules[*link].path.string() + " -> ";
    }
    if (cycle.empty()) return;
    diagnostics.error(span, "the imports form a cycle: " + cycle + modules[imported].path.string());
  }
};

}  // namespace

std::deque<Module> read_modules(const fs::path& path, std::string text,
                                const std::vector<fs::path>& include_folders,
                                std::deque<SourceFile>& sources, Diagnostics& diagnostics) {
  ModuleReader reader{include_folders, sources, diagnostics};
  reader.read(path, std::move(text));
  return std::move(reader.modules);
}

}  // namespace tkac
