#include "inverse.hpp"

#include "dsp/excerpt.hpp"
#include "dsp/units.hpp"

#include <algorithm>

namespace earshot::measure {
namespace {

/// A run of bins, narrow enough to follow the edge of a sweep's band.
struct PowerBand {
    size_t first;
    size_t end;
    double power;

    double middle() const { return double(first + end) / 2; }
};

std::vector<PowerBand> powerBands(const Spectrum& spectrum, double rateHz, double widestHz) {
    const double widestBins = widestHz * double(spectrum.fftSize) / rateHz;
    std::vector<PowerBand> bands;
    for (size_t first = 0; first < spectrum.bins(); first = bands.back().end) {
        const size_t width =
            simd::lanes * size_t(std::max(2.0, std::min(0.03 * double(first), widestBins) / simd::lanes));
        bands.push_back({first, first + width, meanPower(spectrum, first, first + width)});
    }
    return bands;
}

} // namespace

Spectrum regularisedInverse(Spectrum stimulus, double rateHz, double floorShare) {
    // Scaled to a peak of 1, its powers fit a float whatever its level.
    const float scale = 1 / stimulus.peak();
    stimulus.scale(scale);
    const std::vector<PowerBand> bands = powerBands(stimulus, rateHz, 40);
    double white = 0;
    double pink = 0;
    for (const PowerBand& band : bands) {
        white = std::max(white, band.power);
        pink = std::max(pink, band.power * band.middle());
    }
    const auto epsilonOf = [&](const PowerBand& band) {
        constexpr double withinBand = 1e-4;
        const double floor = floorShare * std::min(white, pink / band.middle());
        return float(withinBand * band.power + floor * std::min(std::pow(floor / (band.power + 1e-60), 2), 1e4)) +
               1e-30F;
    };
    for (size_t i = 0; i < bands.size(); ++i) {
        // A straight line to the next band's value leaves no steps that would ring.
        const float from = epsilonOf(bands[i]);
        const float slope =
            (epsilonOf(bands[std::min(i + 1, bands.size() - 1)]) - from) / float(bands[i].end - bands[i].first);
        for (size_t bin = bands[i].first; bin < std::min(bands[i].end, stimulus.bins()); bin += simd::lanes) {
            const simd::C4 value = stimulus.load(bin);
            const simd::F4 epsilon = from + slope * (float(bin - bands[i].first) + simd::laneIndex);
            stimulus.store(bin, simd::conj(value) * (scale / (simd::norm(value) + epsilon)));
        }
    }
    return stimulus;
}

void whiten(Spectrum& spectrum, double rateHz) {
    const std::vector<PowerBand> bands = powerBands(spectrum, rateHz, 200);
    double strongest = 1e-40;
    for (const PowerBand& band : bands) strongest = std::max(strongest, band.power);
    for (const PowerBand& band : bands) {
        const simd::F4 gain = simd::splat(float(1 / std::sqrt(band.power + 1e-9 * strongest)));
        for (size_t bin = band.first; bin < std::min(band.end, spectrum.bins()); bin += simd::lanes)
            spectrum.store(bin, spectrum.load(bin) * gain);
    }
}

std::optional<double> secondsPerNeperOf(const Spectrum& stimulus, double rateHz) {
    // The turn of the phase from bin to bin says when each third of an octave is played.
    const double binHz = rateHz / double(stimulus.fftSize);
    const double step = std::exp2(1.0 / 3);
    std::vector<std::complex<double>> turns;
    double strongest = 0;
    for (int third = 0; 20 * std::pow(step, third) < 0.45 * rateHz; ++third) {
        const double bin = 20 * std::pow(step, third) / binHz;
        std::complex<double> turn;
        for (auto each = size_t(0.97 * bin); each <= size_t(1.03 * bin); ++each)
            turn += stimulus[each] * std::conj(stimulus[each + 1]);
        turns.push_back(turn);
        strongest = std::max(strongest, std::abs(turn));
    }
    std::vector<double> slopes;
    for (size_t i = 1; i < turns.size(); ++i) {
        if (std::min(std::abs(turns[i]), std::abs(turns[i - 1])) < 0.01 * strongest) continue;
        slopes.push_back(std::arg(turns[i] / turns[i - 1]) / (2 * pi * binHz) / std::log(step));
    }
    if (slopes.size() < 5) return std::nullopt;
    std::sort(slopes.begin(), slopes.end());
    const double median = slopes[slopes.size() / 2];
    const bool steady = slopes[slopes.size() * 3 / 4] - slopes[slopes.size() / 4] < 0.05 * median;
    return steady ? std::optional(median) : std::nullopt;
}

} // namespace earshot::measure
