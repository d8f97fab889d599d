#include "formats/dates.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "formats/text.hpp"

namespace tka::formats {
namespace {

constexpr double serial_of_1970 = 25'569;
constexpr double false_leap_day = 60;
constexpr double serial_of_10000 = 2'958'466;
constexpr double seconds_a_day = 86'400;

}  // namespace

bool shows_date(const NumberFormat& format) {
  const auto is_within = [id = format.built_in](unsigned first, unsigned last) {
    return id >= first && id <= last;
  };
  if (format.code.empty()) {
    return is_within(14, 17) || is_within(22, 22) || is_within(27, 31) || is_within(36, 36) ||
           is_within(50, 58);
  }
  // Quotes and brackets hold text, colours and currencies. An m beside h or s is minutes.
  std::string letters;
  const std::string code = folded(format.code);
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '[' && code.find_first_not_of("hms", at + 1) == code.find(']', at)) return false;
    if (c == '"' || c == '[') {
      at = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      letters += c;
    }
  }
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  return !has("#?") && (has("dy") || (has("m") && !has("hs0")));
}

std::optional<std::string> date_of_serial(double serial) {
  if (!(serial >= 1 && serial < serial_of_10000) || std::floor(serial) == false_leap_day) return {};
  const double days = serial - serial_of_1970 + (serial < false_leap_day ? 1 : 0);
  return detail::spelled_date(1000 * std::llround(days * seconds_a_day * 1000));
}

std::optional<double> serial_of_date(std::string_view date) {
  constexpr std::string_view pattern = "0000-00-00T00:00:00.000000000";
  if (date.size() > pattern.size() || (date.size() != 10 && date.size() != 16 && date.size() < 19))
    return {};
  for (std::size_t at = 0; at < date.size(); ++at) {
    const bool is_gap = pattern[at] == 'T' && date[at] == ' ';
    if (pattern[at] == '0' ? !is_digit(date[at]) : date[at] != pattern[at] && !is_gap) return {};
  }
  const auto pair_at = [&](std::size_t at) {
    return at < date.size() ? whole_number<unsigned>(date.substr(at, 2)).value_or(0) : 0;
  };
  const std::chrono::year_month_day day{
      std::chrono::year(static_cast<int>(100 * pair_at(0) + pair_at(2))),
      std::chrono::month(pair_at(5)), std::chrono::day(pair_at(8))};
  if (!day.ok() || day.year() < std::chrono::year(1900)) return {};
  double serial =
      static_cast<double>(std::chrono::sys_days(day).time_since_epoch().count()) + serial_of_1970;
  if (serial <= false_leap_day) --serial;
  const double seconds = date.size() > 17 ? Number::parse(date.substr(17))->to_double() : 0;
  return serial + (3600 * pair_at(11) + 60 * pair_at(14) + seconds) / seconds_a_day;
}

}  // namespace tka::formats

std::string tka::detail::spelled_date(std::int64_t microseconds_since_1970) {
  const std::chrono::sys_time<std::chrono::microseconds> moment{
      std::chrono::microseconds(microseconds_since_1970)};
  const auto midnight = std::chrono::floor<std::chrono::days>(moment);
  const std::chrono::year_month_day day(midnight);
  std::string text =
      fmt::format("{:04}-{:02}-{:02}", static_cast<int>(day.year()),
                  static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
  if (moment == midnight) return text;
  const std::chrono::hh_mm_ss time(moment - midnight);
  text += fmt::format(" {:02}:{:02}:{:02}", time.hours().count(), time.minutes().count(),
                      time.seconds().count());
  const auto fraction = time.subseconds().count();
  return fraction == 0 ? text : text + fmt::format(".{:06}", fraction);
}
