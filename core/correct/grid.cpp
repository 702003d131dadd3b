#include "correct/grid.hpp"

#include "dsp/excerpt.hpp"

#include <algorithm>

namespace earshot::correct {
namespace {

/// The weights of the points to either side. A band of constant relative width has the same ones everywhere.
Samples gaussianWeights(double octaves) {
    const double relativeWidth = 2 * std::sinh(octaves * std::numbers::ln2 / 2);
    const auto reach = int(std::ceil(1.5 * octaves * gridPointsPerOctave));
    Samples weights;
    for (int offset = -reach; offset <= reach; ++offset) {
        const double ratio = std::exp2(offset / gridPointsPerOctave);
        weights.push_back(float(ratio * std::exp(-std::pow(pi * (ratio - 1) / (2 * relativeWidth), 2))));
    }
    return weights;
}

} // namespace

size_t nearestGridPoint(double hz) {
    return size_t(std::clamp(std::round(gridPointsPerOctave * std::log2(hz / gridLowHz)), 0.0, double(gridPoints - 1)));
}

Samples sampleOnGrid(const std::function<double(double)>& levelDbAt) {
    Samples levelsDb(gridPoints);
    for (size_t i = 0; i < gridPoints; ++i) levelsDb[i] = float(levelDbAt(gridHz(i)));
    return levelsDb;
}

Series gridSeries(Samples levelsDb) {
    return {gridLowHz, std::numbers::ln2 / gridPointsPerOctave, true, std::move(levelsDb)};
}

double levelDbAt(const Samples& levelsDb, double hz) {
    const double place =
        std::min(gridPointsPerOctave * std::log2(std::max(hz / gridLowHz, 1.0)), double(gridPoints - 1));
    const size_t below = std::min(size_t(place), gridPoints - 2);
    return levelsDb[below] + (place - double(below)) * (levelsDb[below + 1] - levelsDb[below]);
}

Samples valuesWithin(const Samples& levelsDb, FrequencyBand band) {
    Samples values;
    for (size_t i = nearestGridPoint(band.lowHz), last = nearestGridPoint(band.highHz); i <= last; ++i) {
        if (!std::isnan(levelsDb[i])) values.push_back(levelsDb[i]);
    }
    return values;
}

double medianOf(Samples values) {
    if (values.empty()) return NAN;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

Samples differenceDb(Samples levelsDb, const Samples& minusDb) {
    for (size_t i = 0; i < gridPoints; ++i) levelsDb[i] -= minusDb[i];
    return levelsDb;
}

Samples smoothedDb(const Samples& levelsDb, double doneOctaves, double wantedOctaves) {
    if (doneOctaves >= 0.99 * wantedOctaves) return levelsDb;
    // The widths of two Gaussians add as squares.
    const Samples weights = gaussianWeights(std::sqrt(wantedOctaves * wantedOctaves - doneOctaves * doneOctaves));
    const size_t reach = weights.size() / 2;
    std::vector<double> powers(gridPoints + 2 * reach);
    std::vector<double> known(powers.size());
    for (size_t i = 0; i < gridPoints; ++i) {
        if (std::isnan(levelsDb[i])) continue;
        powers[reach + i] = std::exp(2 * levelsDb[i] / dbPerNeper);
        known[reach + i] = 1;
    }
    Samples result = levelsDb;
    for (size_t i = 0; i < gridPoints; ++i) {
        if (std::isnan(levelsDb[i])) continue;
        double power = 0;
        double weight = 0;
        for (size_t k = 0; k < weights.size(); ++k) {
            power += weights[k] * powers[i + k];
            weight += weights[k] * known[i + k];
        }
        result[i] = float(10 * std::log10(power / weight));
    }
    return result;
}

} // namespace earshot::correct
