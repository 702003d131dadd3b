#include "io/text/column_values.hpp"

#include <algorithm>
#include <cmath>

namespace earshot {
namespace {

std::optional<double> evenStepOf(std::span<const double> column) {
    while (!column.empty() && std::isnan(column.front())) column = column.subspan(1);
    if (column.size() < 2) return std::nullopt;
    const double step = (column.back() - column.front()) / double(column.size() - 1);
    for (size_t i = 0; i < column.size(); ++i) {
        if (!(std::abs(column[i] - column.front() - double(i) * step) < 0.6 * step)) return std::nullopt;
    }
    return step;
}

} // namespace

ColumnValues::ColumnValues(std::span<const double> column) : evenStep(evenStepOf(column)) {
    double previous = 0;
    size_t rises = 0;
    size_t falls = 0;
    for (const double value : column) {
        if (std::isnan(value)) continue;
        if (count++ == 0) first = least = most = previous = value;
        least = std::min(least, value);
        most = std::max(most, value);
        mean += value;
        whole = whole && value == std::floor(value);
        largestJump = std::max(largestJump, std::abs(value - previous));
        rises += value > previous ? 1 : 0;
        falls += value < previous ? 1 : 0;
        previous = value;
    }
    mean /= double(std::max<size_t>(count, 1));
    orderedShare = double(std::max(rises, falls)) / double(std::max<size_t>(rises + falls, 1));
}

bool ColumnValues::swings() const { return std::abs(mean) <= 0.25 * std::max(-least, most); }

double rmsDifference(std::span<const double> first, std::span<const double> second) {
    double sum = 0;
    size_t count = 0;
    for (size_t row = 0; row < first.size(); ++row) {
        const double difference = first[row] - second[row];
        if (std::isnan(difference)) continue;
        sum += difference * difference;
        ++count;
    }
    return std::sqrt(sum / double(std::max<size_t>(count, 1)));
}

std::optional<double> standardRateNear(double hz, double tolerance) {
    if (!(hz > 7000 && hz < 800000)) return std::nullopt;
    for (const double base : {8000.0, 11025.0, 12000.0}) {
        const double standardHz = base * std::exp2(std::round(std::log2(hz / base)));
        if (std::abs(hz / standardHz - 1) < tolerance) return standardHz;
    }
    return std::nullopt;
}

std::optional<double> standardRateOfStep(double stepSeconds, size_t rows) {
    return standardRateNear(1 / stepSeconds, std::min(0.6 / double(rows), 0.01));
}

} // namespace earshot
