#include "driver/claim.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <system_error>

#include "tka/error.hpp"

namespace tkac {
namespace {

using nlohmann::json;

std::optional<tka::Number> stated_total(const json& object, const char* key,
                                        const std::string& place) {
  const auto value = object.find(key);
  if (value == object.end()) return {};
  if (!value->is_number()) {
    throw tka::InputError(fmt::format("{}: \"{}\" is not a number", place, key));
  }
  // A fraction has been through a double on its way here.
  if (value->is_number_float()) return tka::Number::inexact(value->get<double>());
  return tka::Number::parse(value->dump());
}

Claim claim_of(const json& object, const std::string& place) {
  const auto chosen = object.find("chosen");
  if (chosen == object.end() || !chosen->is_object()) {
    throw tka::InputError(place +
                          ": there is no \"chosen\" object to check; expected what "
                          "'tkac solve --json' prints for an answer with its sets");
  }
  Claim claim{{},
              stated_total(object, "weight", place),
              stated_total(object, "profit", place),
              stated_total(object, "objective", place),
              stated_total(object, "capacity", place),
              stated_total(object, "plan", place)};
  for (const auto& set : chosen->items()) {
    const auto is_id = [](const json& id) { return id.is_string() || id.is_number_integer(); };
    if (!set.value().is_array() || !std::all_of(set.value().begin(), set.value().end(), is_id)) {
      throw tka::InputError(fmt::format("{}: the set {} is not a list of ids", place, set.key()));
    }
    std::vector<std::string>& ids = claim.chosen[set.key()];
    for (const json& id : set.value())
      ids.push_back(id.is_string() ? id.get<std::string>() : id.dump());
  }
  return claim;
}

std::vector<Claim> claims_in(std::istream& stream, const std::string& name) {
  std::vector<Claim> claims;
  while ((stream >> std::ws).good()) {
    const std::string place =
        claims.empty() ? name : fmt::format("{}, result {}", name, claims.size() + 1);
    json object;
    try {
      stream >> object;
    } catch (const json::exception& error) {
      const std::string_view cause = error.what();  // "[json.exception.KIND.NUMBER] cause"
      throw tka::InputError(
          fmt::format("{}: not JSON: {}", place, cause.substr(cause.find(' ') + 1, 200)));
    }
    const bool is_one_of_several =
        object.contains("capacity") || (object.contains("plan") && object["plan"] != 1);
    const bool has_no_answer =
        !object.contains("chosen") && object.contains("profit") && object["profit"].is_null();
    if (!is_one_of_several || !has_no_answer) claims.push_back(claim_of(object, place));
  }
  if (claims.empty()) throw tka::InputError(name + " is empty");
  return claims;
}

}  // namespace

std::vector<Claim> read_claims(const std::string& file) {
  if (file == "-") return claims_in(std::cin, "standard input");
  std::ifstream stream(file, std::ios::binary);
  const int cause = !stream ? errno : std::filesystem::is_directory(file) ? EISDIR : 0;
  if (cause != 0) {
    throw tka::InputError(
        fmt::format("cannot read {}: {}", file, std::generic_category().message(cause)));
  }
  return claims_in(stream, file);
}

}  // namespace tkac
