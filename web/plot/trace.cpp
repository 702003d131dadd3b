#include "plot/trace.hpp"

#include <algorithm>

namespace earshot {

std::optional<double> valueAt(const SeriesView& series, double position, bool wrapped) {
    return series.at(wrapped ? series.position(std::round(series.index(position))) : position);
}

std::optional<double> Trace::at(double x) const {
    const auto value = valueAt(data->series(), x - xOffset, wrapped);
    return value && !std::isnan(*value) ? std::optional(*value * yScale + yOffset) : std::nullopt;
}

std::optional<Range> Trace::extremes(Range x) const {
    const auto own = data->extremes({x.low - xOffset, x.high - xOffset});
    if (!own) return std::nullopt;
    const double first = own->low * yScale + yOffset;
    const double second = own->high * yScale + yOffset;
    return Range{std::min(first, second), std::max(first, second)};
}

} // namespace earshot
