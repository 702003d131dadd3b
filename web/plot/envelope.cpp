#include "plot/envelope.hpp"
#include "dsp/simd.hpp"

#include <algorithm>

namespace earshot {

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
    // A long recording's summary would otherwise take a quarter as much memory again.
    fanOut_ = series_.values.size() > Impulse::mostSamples ? 64 : 8;
    auto& leaves = levels_.emplace_back(series_.values.size() / fanOut_);
    for (size_t i = 0; i < leaves.size(); ++i) {
        const auto [low, high] = simd::extremes(series_.values.subspan(i * fanOut_, fanOut_));
        leaves[i] = {low, high};
    }
    while (levels_.back().size() >= fanOut_) {
        std::vector<Extremes> parents(levels_.back().size() / fanOut_);
        for (size_t i = 0; i < parents.size() * fanOut_; ++i) {
            const Extremes child = levels_.back()[i];
            Extremes& all = parents[i / fanOut_];
            all = {std::min(all.low, child.low), std::max(all.high, child.high)};
        }
        levels_.push_back(std::move(parents));
    }
}

Envelope::Extremes Envelope::between(size_t first, size_t end) const {
    Extremes all;
    for (size_t level = 0; first < end; ++level, first /= fanOut_, end /= fanOut_) {
        const auto include = [&](size_t i) {
            const Extremes next = level == 0 ? Extremes{series_.values[i], series_.values[i]} : levels_[level - 1][i];
            all = {std::min(all.low, next.low), std::max(all.high, next.high)};
        };
        while (first < end && first % fanOut_ != 0) include(first++);
        while (first < end && end % fanOut_ != 0) include(--end);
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
