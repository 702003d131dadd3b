#pragma once

#include "plot/envelope.hpp"

#include <memory>
#include <optional>
#include <string>

namespace earshot {

enum class LineKind : uint8_t { Bold, Dashed, Faint };
constexpr size_t lineKindCount = 3;

/// One line of a plot. Offsets and scale apply when it is drawn, so changing them computes nothing.
struct Trace {
    /// The lines of one group lie together, and share a row of the legend.
    uint32_t group;
    LineKind kind;
    std::shared_ptr<const Envelope> data;
    bool wrapped = false;
    double xOffset = 0;
    double yScale = 1;
    double yOffset = 0;
    /// The group's name, and its index into the theme's colours.
    std::string name{};
    size_t colour = 0;
    bool selected = false;
    /// A dotted line that stands for no response, such as a limit.
    bool isGuide = false;

    std::optional<double> at(double x) const;
    std::optional<Range> extremes(Range x) const;
};

/// Interpolating across a jump of wrapped phase would invent values, so that takes the nearest.
std::optional<double> valueAt(const SeriesView& series, double position, bool wrapped);

} // namespace earshot
