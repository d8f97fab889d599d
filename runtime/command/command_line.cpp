#include "command/command_line.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "tka/error.hpp"

namespace tka::command {

CommandLine::CommandLine(const std::string& name, const std::string& purpose,
                         const std::string& footer)
    : app_(std::make_unique<CLI::App>(purpose, name)) {
  app_->footer(footer);
  app_->get_formatter()->column_width(30);
  app_->get_formatter()->label("REQUIRED", "");
  app_->get_formatter()->label("Positionals", "Arguments");
  app_->set_help_flag("-h,--help", "Show this help");
  app_->set_version_flag("--version", "tkac " TKA_VERSION)->description("Show the version");
}

CommandLine::~CommandLine() = default;

void CommandLine::positional(const std::string& name, std::string& value, const std::string& help) {
  app_->add_option(name, value, help)->type_name("")->required();
}

void CommandLine::flag(const std::string& names, bool& value, const std::string& help) {
  app_->add_flag(names, value, help)->group(group_);
}

void CommandLine::option(const std::string& names, const std::string& placeholder,
                         const std::string& help,
                         const std::function<void(const std::string&)>& read) {
  const auto read_or_explain = [=](const CLI::results_t& values) {
    try {
      read(values.back());
    } catch (const InputError& error) {
      const std::string flag = names.substr(names.rfind(',') + 1);
      const std::string cause = error.what();
      throw InputError(cause.starts_with(flag) ? cause : flag + ": " + cause);
    }
    return true;
  };
  app_->add_option(names, read_or_explain, help)
      ->type_name(placeholder)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)
      ->group(group_);
}

void CommandLine::repeated(const std::string& names, const std::string& placeholder,
                           const std::string& help, std::vector<std::string>& values) {
  const auto keep = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  app_->add_option(names, keep, help)
      ->type_name(placeholder)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->group(group_);
}

bool CommandLine::parse(Arguments arguments, const Console& console) {
  try {
    app_->parse(static_cast<int>(arguments.size()), arguments.data());
    return true;
  } catch (const CLI::CallForHelp&) {
    console.print(app_->help());
  } catch (const CLI::CallForVersion&) {
    console.print(app_->version() + '\n');
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see '{} --help'", error.what(), app_->get_name()));
  }
  return false;
}

}  // namespace tka::command
