#pragma once

#include "dsp/signal.hpp"

#include <cmath>
#include <optional>
#include <span>

namespace earshot {

/// Values at evenly spaced positions, or at positions in a constant ratio.
template <class Values> struct BasicSeries {
    double first = 0;
    /// The distance between neighbours, or the logarithm of their ratio.
    double step = 1;
    bool geometric = false;
    Values values;

    double position(double index) const { return geometric ? first * std::exp(index * step) : first + index * step; }
    double index(double position) const { return (geometric ? std::log(position / first) : position - first) / step; }

    /// The value on the straight line between neighbours, if the series reaches there.
    std::optional<double> at(double position) const {
        const double where = index(position);
        if (!(where > -1e-6 && where < double(values.size()) - 1 + 1e-6)) return std::nullopt;
        const auto below = size_t(std::max(where, 0.0));
        const size_t above = std::min(below + 1, values.size() - 1);
        return values[below] + (double(values[above]) - values[below]) * (where - double(below));
    }

    EARSHOT_FIELDS(BasicSeries, first, step, geometric, values);
};

using Series = BasicSeries<Samples>;
using SeriesView = BasicSeries<std::span<const float>>;

} // namespace earshot
