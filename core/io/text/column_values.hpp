#pragma once

#include <optional>
#include <span>
#include <vector>

namespace earshot {

/// What a column's numbers say about it. Missing values are passed over.
struct ColumnValues {
    explicit ColumnValues(std::span<const double> column);

    size_t count = 0;
    double first = 0;
    double least = 0;
    double most = 0;
    double mean = 0;
    /// The largest change from one row to the next.
    double largestJump = 0;
    /// The share of the steps that go up, or that go down if those are more.
    double orderedShare = 0;
    bool whole = true;
    /// The step of a column that rises evenly, as far as its rounding shows.
    std::optional<double> evenStep;

    /// Samples swing about zero, and levels do not.
    bool swings() const;
    bool countsRows() const { return whole && evenStep == 1 && (first == 0 || first == 1); }
    bool mayBeFrequencies() const { return least >= 0 && most > least && orderedShare > 0.8; }
    /// Whether it jumps by most of a turn, as a wrapped phase does. `turn` is 360 or 2 pi.
    bool wraps(double turn) const {
        return largestJump > 0.6 * turn && most - least <= 1.001 * turn && most <= 1.001 * turn;
    }
};

/// The root of the mean square difference between two columns.
double rmsDifference(std::span<const double> first, std::span<const double> second);

/// The usual sample rate that lies within `tolerance` of `hz`, as a share of it.
std::optional<double> standardRateNear(double hz, double tolerance);

/// The usual rate that gives samples this far apart, allowing for times that were rounded.
std::optional<double> standardRateOfStep(double stepSeconds, size_t rows);

} // namespace earshot
