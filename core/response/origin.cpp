#include "response/origin.hpp"

#include "dsp/simd.hpp"
#include "dsp/units.hpp"

namespace earshot {
namespace {

/// A reflection that outdoes the direct sound follows it closely; a sweep's distortion products lie further ahead.
constexpr double searchSeconds = 0.05;
/// -14 dB: above the pre-ringing of a band limit, and below any direct sound that a reflection outdoes.
constexpr float onsetFraction = 0.2F;
/// Peaks closer than this belong to one arrival.
constexpr double arrivalSeconds = 0.001;

/// The period of the response's rms frequency just after `index`. A woofer takes that long to reach its peak.
double dominantPeriodSamples(std::span<const float> samples, size_t index, size_t length) {
    double energy = 0;
    double slopeEnergy = 0;
    for (size_t i = index + 1; i < std::min(samples.size(), index + length); ++i) {
        const double slope = double(samples[i]) - samples[i - 1];
        energy += double(samples[i]) * samples[i];
        slopeEnergy += slope * slope;
    }
    return slopeEnergy > 0 ? std::min(2 * pi * std::sqrt(energy / slopeEnergy), double(length)) : 0;
}

/// The largest second difference within `reach` of `index`: a measure of the treble there.
float sharpestBend(std::span<const float> samples, size_t index, size_t reach) {
    float sharpest = 0;
    for (size_t i = index - std::min(index, reach); i + 2 < std::min(samples.size(), index + reach + 2); ++i) {
        sharpest = std::max(sharpest, std::abs(samples[i] - 2 * samples[i + 1] + samples[i + 2]));
    }
    return sharpest;
}

} // namespace

size_t findPeak(std::span<const float> samples) {
    const float highest = simd::peak(samples);
    const auto found = std::find_if(samples.begin(), samples.end(), [&](float x) { return std::abs(x) == highest; });
    return found == samples.end() ? 0 : size_t(found - samples.begin());
}

size_t findFirstArrival(const Impulse& impulse) {
    const std::span<const float> samples = impulse.samples;
    if (samples.empty()) return 0;
    const size_t peak = findPeak(samples);
    const auto search = size_t(searchSeconds * impulse.rateHz);
    const size_t start = peak - std::min(peak, search);
    const size_t noiseLength = std::min(start, search);
    const float noise = simd::peak(samples.subspan(start - noiseLength, noiseLength));
    const float threshold = std::max(onsetFraction * std::abs(samples[peak]), 1.5F * noise);

    // A direct sound is no duller than its reflections. A slow swell ahead of it is not it.
    const auto nearby = size_t(arrivalSeconds / 2 * impulse.rateHz) + 1;
    const float leastBend = onsetFraction / 2 * sharpestBend(samples, peak, nearby);
    const auto isOnset = [&](size_t i) {
        return std::abs(samples[i]) >= threshold && sharpestBend(samples, i, nearby) >= leastBend;
    };
    size_t arrival = start;
    while (arrival < peak && !isOnset(arrival)) ++arrival;
    const auto reach =
        size_t(std::max({1.0, arrivalSeconds * impulse.rateHz, dominantPeriodSamples(samples, arrival, search)}));
    while (const size_t step = findPeak(samples.subspan(arrival, std::min(reach, peak - arrival) + 1))) arrival += step;
    return arrival;
}

bool decaysFrom(const Impulse& impulse, size_t arrival) {
    const std::span<const float> samples = impulse.samples;
    if (samples.size() > Impulse::mostSamples) return false;
    const size_t lead = arrival - std::min(arrival, size_t(searchSeconds * impulse.rateHz));
    const auto late = samples.subspan(arrival + std::min((samples.size() - arrival) / 2, size_t(impulse.rateHz)));
    const double energy = simd::energy(samples);
    const double lateEnergy = simd::energy(late);
    // Distortion products before the arrival and echoes after it may be loud, but they are brief.
    const bool quietBefore = simd::energy(samples.first(lead)) <= energy / 2;
    const bool quietLate =
        lateEnergy <= 0.6 * energy && std::sqrt(lateEnergy / double(late.size())) <= simd::peak(samples) / 50;
    return quietBefore && (samples.size() < 1024 || quietLate);
}

} // namespace earshot
