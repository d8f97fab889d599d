#include <doctest/doctest.h>

#include <fstream>
#include <random>

#include "compiler/run_machine.hpp"
#include "verify/equiv.hpp"

namespace tkac::testing {
namespace {

namespace fs = std::filesystem;

class Files {
 public:
  Files() = default;
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  ~Files() {
    std::error_code ignored;
    fs::remove_all(root, ignored);
  }

  fs::path write(const std::string& name, const std::string& text) const {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
    return root / name;
  }

  const fs::path root =
      fs::temp_directory_path() / ("tka-imports-" + std::to_string(std::random_device()()));
};

bool means(const Constraint& constraint, const std::string& text) {
  return !find_difference(constraint, with_std(text));
}

TEST_CASE_FIXTURE(Files, "an import is looked for beside the file, then in the -I folders") {
  const fs::path main = write("main/a.tka", "import \"lib.tka\"; require good(X);");
  write("first/lib.tka", "import std; pred good(set S) = rooted(S);");
  write("second/lib.tka", "pred good(set S) = false;");
  const LoadOptions options{.include_folders = {root / "first", root / "second"}};
  CHECK_THROWS_AS(load_constraint(main), tka::InputError);
  CHECK(means(load_constraint(main, options), "require rooted(X);"));

  const fs::path beside = write("main/lib.tka", "\xEF\xBB\xBFpred good(set S) = true;");
  CHECK(means(load_constraint(main, options), ""));
  CHECK(load_constraint(main, options).files == std::vector{main, beside});
}

TEST_CASE_FIXTURE(Files, "a file that is reached twice counts once") {
  write("base.tka", "import std; choose S costs 1; require rooted(S);");
  write("sub/left.tka", "import \"../base.tka\"; pred left = independent(S);");
  const Constraint constraint = load_constraint(
      write("main.tka", "import \"base.tka\"; import \"sub/left.tka\"; require left and path(S);"));
  CHECK(constraint.files.size() == 3);
  CHECK(means(constraint, "choose S costs 1; require rooted(S) and independent(S) and path(S);"));
}

TEST_CASE_FIXTURE(Files, "names from imports") {
  write("a.tka", "label L = one; pred p = X = L;");
  write("b.tka", "pred p = false;");
  CHECK_THROWS_WITH_AS(
      load_constraint(write("both.tka", R"(import "a.tka"; import "b.tka"; require p;)")),
      doctest::Contains("more than one import"), tka::InputError);
  const Constraint hiding = load_constraint(
      write("own.tka", R"(import "a.tka"; label L = two; require p and forall u: u in L;)"));
  CHECK(means(hiding, "label L_2 = one; label L = two; require X = L_2 and forall u: u in L;"));
}

TEST_CASE_FIXTURE(Files, "a cycle of imports and a file that cannot be read are input errors") {
  write("b.tka", "import \"./a.tka\";");
  CHECK_THROWS_WITH_AS(load_constraint(write("a.tka", "import \"b.tka\";")),
                       doctest::Contains("b.tka:1:8: error: the imports form a cycle"),
                       tka::InputError);
  CHECK_THROWS_WITH_AS(load_constraint(root / "c.tka"), doctest::Contains("c.tka"),
                       tka::InputError);
  CHECK_THROWS_AS(load_constraint(root), tka::InputError);
}

TEST_CASE("-D overrides a param, and those computed from it follow") {
  const std::string text = "param size = 1; param more = size + 1; require count(u: true) = more;";
  const auto load = [&](std::vector<std::string> defines) {
    return load_constraint_text(text, {.defines = std::move(defines)});
  };
  CHECK(means(load({}), "require count(u: true) = 2;"));
  CHECK(means(load({"size=9", "size=4"}), "require count(u: true) = 5;"));
  CHECK(means(load({"more=-1"}), "require false;"));
  CHECK_THROWS_WITH_AS(load({"sise=1"}), doctest::Contains("did you mean 'size'"), tka::InputError);
  for (const char* bad : {"size", "=1", "size=", "size=one", "size=1e999"}) {
    CHECK_THROWS_AS(load({bad}), tka::InputError);
  }
  CHECK(load_constraint_text(text, {.defines = {"other=1"}, .allow_unused_defines = true}).params ==
        std::vector<std::string>{"size", "more"});
}

}  // namespace
}  // namespace tkac::testing
