#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "pictures/markup.hpp"
#include "pictures/palette.hpp"
#include "pictures/svg.hpp"

namespace tka::pictures {
namespace {

constexpr Extent plot{680, 380};
constexpr double plot_top = 10;
constexpr std::size_t max_dots = 120;
constexpr std::size_t curve_colour = 1;
constexpr std::size_t answer_colour = 0;

/// An axis from and to round numbers that takes in 0. It counts in steps, so nothing overflows.
class Axis {
 public:
  Axis(double low, double high, bool is_whole) {
    low = std::clamp(low, -1e307, 0.0);
    high = std::clamp(high, 0.0, 1e307);
    const double rough = high > low ? std::max((high - low) / 8, 1e-300) : 1;
    const double power = std::pow(10.0, std::floor(std::log10(rough)));
    step_ = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    if (is_whole) step_ = std::max(step_, 1.0);
    first_ = static_cast<int>(std::floor(low / step_));
    last_ = std::max(static_cast<int>(std::ceil(high / step_ - 1e-9)), first_ + 1);
  }

  /// From 0 at the first tick to 1 at the last.
  double share(double value) const {
    return std::clamp((value / step_ - first_) / (last_ - first_), 0.0, 1.0);
  }

  std::vector<double> ticks() const {
    std::vector<double> values;
    for (int i = first_; i <= last_; ++i) values.push_back(i * step_);
    return values;
  }

 private:
  double step_;
  int first_;
  int last_;
};

std::string tick_label(double value) {
  std::string text = fmt::format("{:.9g}", value);
  if (text.find_first_of(".e") != std::string::npos) return text;
  const std::size_t sign = value < 0 ? 1 : 0;
  for (std::size_t end = text.size(); end > sign + 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

bool is_whole(const std::vector<Totals>& points, Number Totals::*total) {
  return std::ranges::all_of(points,
                             [&](const Totals& point) { return (point.*total).decimals() == 0; });
}

double profit_of(const Totals& point) { return point.profit; }

class Chart {
 public:
  explicit Chart(const Scene& scene)
      : points_(scene.curve()),
        last_weight_(reach(scene, points_.back().weight)),
        weights_(0, last_weight_, is_whole(points_, &Totals::weight)),
        profits_(std::ranges::min(points_, {}, profit_of).profit,
                 std::ranges::max(points_, {}, profit_of).profit,
                 is_whole(points_, &Totals::profit)) {
    for (const double tick : profits_.ticks()) {
      left_ = std::max(left_, 32 + text_width(tick_label(tick), 12));
    }
  }

  Extent extent() const { return {left_ + plot.width + 40, plot_top + plot.height + 50}; }

  std::string axes(const Caption& caption) const {
    const double bottom = plot_top + plot.height;
    const auto tick_style = [](std::string_view anchor) {
      return fmt::format(R"(text-anchor="{}" fill="{}")", anchor, faint_ink);
    };
    std::string grid;
    std::string labels;
    for (const double tick : profits_.ticks()) {
      grid += fmt::format("M{:.1f} {:.1f}h{}", left_, y(tick), plot.width);
      labels += svg_text(left_ - 8, y(tick) + 4, tick_style("end"), tick_label(tick));
    }
    for (const double tick : weights_.ticks()) {
      grid += fmt::format("M{:.1f} {}V{}", x(tick), plot_top, bottom);
      labels += svg_text(x(tick), bottom + 18, tick_style("middle"), tick_label(tick));
    }
    return fmt::format(
               "<path d=\"{}\" stroke=\"{}\"/>\n<path d=\"M{:.1f} {}V{}h{}\" fill=\"none\" "
               "stroke=\"{}\"/>\n",
               grid, fill_grey, left_, plot_top, bottom, plot.width, faint_ink) +
           labels +
           svg_text(left_ + plot.width / 2, bottom + 44, R"(text-anchor="middle" font-size="13")",
                    caption.weight_axis) +
           svg_text(-plot_top - plot.height / 2, 12,
                    R"svg(text-anchor="middle" font-size="13" transform="rotate(-90)")svg",
                    caption.profit_axis);
  }

  /// Steps, because a budget between two points buys only the lighter. One step a half pixel at
  /// most.
  std::string curve() const {
    std::string path = fmt::format("M{:.1f} {:.1f}", x(points_[0].weight), y(points_[0].profit));
    std::string dots;
    const auto column = [&](std::size_t i) { return std::floor(2 * x(points_[i].weight)); };
    for (std::size_t i = 0; i < points_.size(); ++i) {
      if (points_.size() <= max_dots) dots += dot(points_[i], 3, curve_colour);
      if (i + 1 < points_.size() && column(i) == column(i + 1)) continue;
      path += fmt::format("H{:.1f}V{:.1f}", x(points_[i].weight), y(points_[i].profit));
    }
    return fmt::format("<path d=\"{}H{:.1f}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\"/>\n{}",
                       path, x(last_weight_), colour_of(curve_colour), dots);
  }

  /// The curve only rises, so there is room above it on the left and below it on the right.
  std::string answer(const Totals& totals) const {
    const double at_x = x(totals.weight);
    const double at_y = y(totals.profit);
    const std::string words =
        fmt::format("{} at {}", totals.profit.to_string(), totals.weight.to_string());
    const bool fits_left = at_x - left_ > text_width(words, 14) + 10;
    return dot(totals, 5.5, answer_colour) +
           svg_text(at_x + (fits_left ? -9 : 9), at_y + (fits_left ? -8 : 18),
                    fits_left ? R"(text-anchor="end" font-weight="600")" : R"(font-weight="600")",
                    words);
  }

 private:
  /// The curve runs on to the capacity, unless that would squeeze it into a corner.
  static double reach(const Scene& scene, double heaviest) {
    const bool is_known = scene.capacity && scene.result.status == Status::optimal;
    return is_known && scene.capacity->to_double() <= 2 * heaviest ? scene.capacity->to_double()
                                                                   : heaviest;
  }

  double x(double weight) const { return left_ + plot.width * weights_.share(weight); }
  double y(double profit) const { return plot_top + plot.height * (1 - profits_.share(profit)); }

  std::string dot(const Totals& point, double radius, std::size_t colour) const {
    return fmt::format(
        "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" fill=\"{}\"><title>weight {}, profit "
        "{}</title></circle>\n",
        x(point.weight), y(point.profit), radius, colour_of(colour), point.weight.to_string(),
        point.profit.to_string());
  }

  std::vector<Totals> points_;
  double last_weight_;
  Axis weights_;
  Axis profits_;
  double left_ = 0;
};

}  // namespace

Drawing draw_curve(const Scene& scene, const Caption& caption) {
  const Chart chart(scene);
  return {chart.axes(caption) + chart.curve() +
              (scene.result && scene.budgets.empty() ? chart.answer(*scene.result) : ""),
          chart.extent()};
}

}  // namespace tka::pictures
