#include "plot/envelope.hpp"

#include <algorithm>

namespace earshot {
namespace {

constexpr size_t fanOut = 8;

} // namespace

Envelope::Envelope(Series series) {
    const auto values = std::make_shared<const Samples>(std::move(series.values));
    owner_ = values;
    series_ = {series.first, series.step, series.geometric, *values};
    summarise();
}

Envelope::Envelope(const SharedImpulse& impulse, double firstMs)
    : owner_(impulse), series_{firstMs, 1000 / impulse->rateHz, false, impulse->samples} {
    summarise();
}

void Envelope::summarise() {
    const auto parentsOf = [](size_t count, const auto& child) {
        std::vector<Extremes> parents(count / fanOut);
        for (size_t i = 0; i < parents.size(); ++i) {
            Extremes all;
            for (size_t j = 0; j < fanOut; ++j) {
                const Extremes next = child(i * fanOut + j);
                all = {std::min(all.low, next.low), std::max(all.high, next.high)};
            }
            parents[i] = all;
        }
        return parents;
    };
    const auto values = series_.values;
    levels_.push_back(parentsOf(values.size(), [&](size_t i) { return Extremes{values[i], values[i]}; }));
    while (levels_.back().size() >= fanOut) {
        levels_.push_back(parentsOf(levels_.back().size(), [&](size_t i) { return levels_.back()[i]; }));
    }
}

Envelope::Extremes Envelope::between(size_t first, size_t end) const {
    Extremes all;
    for (size_t level = 0; first < end; ++level, first /= fanOut, end /= fanOut) {
        const auto include = [&](size_t i) {
            const Extremes next = level == 0 ? Extremes{series_.values[i], series_.values[i]} : levels_[level - 1][i];
            all = {std::min(all.low, next.low), std::max(all.high, next.high)};
        };
        while (first < end && first % fanOut != 0) include(first++);
        while (first < end && end % fanOut != 0) include(--end);
    }
    return all;
}

size_t Envelope::firstIndexFrom(double position) const {
    return size_t(std::clamp(std::ceil(series_.index(position)), 0.0, double(series_.values.size())));
}

std::optional<Range> Envelope::extremes(Range positions) const {
    const size_t first = firstIndexFrom(positions.low);
    const size_t end = firstIndexFrom(positions.high);
    if (first >= end) return std::nullopt;
    const Extremes all = between(first, end);
    return all.low <= all.high ? std::optional(Range{all.low, all.high}) : std::nullopt;
}

std::vector<LinePoint> Envelope::line(const Axis& axis, size_t columns) const {
    const auto values = series_.values;
    const Range warped = axis.warped();
    const double columnWidth = warped.span() / double(columns);
    std::vector<LinePoint> points;
    const auto addSample = [&](size_t index) {
        const double position = series_.position(double(index));
        if (axis.isLog() && position <= 0) return;
        points.push_back({float((axis.warp(position) - warped.low) / columnWidth), values[index]});
    };

    size_t first = firstIndexFrom(axis.range.low);
    if (first > 0) addSample(first - 1);
    for (size_t column = 0; column < columns && first < values.size(); ++column) {
        const size_t end = firstIndexFrom(axis.unwarp(warped.low + double(column + 1) * columnWidth));
        if (end > first + 2) {
            const Extremes all = between(first, end);
            const bool rising = values[first] < values[end - 1];
            const float inset = 0.5F / float(end - first); // Where a steady slope has its extremes.
            points.push_back({float(column) + inset, rising ? all.low : all.high});
            points.push_back({float(column + 1) - inset, rising ? all.high : all.low});
            first = end;
        }
        for (; first < end; ++first) addSample(first);
    }
    if (first < values.size()) addSample(first);
    return points;
}

} // namespace earshot
