#include "dsp/resample.hpp"

#include "dsp/shapes.hpp"
#include "dsp/simd.hpp"
#include "dsp/units.hpp"

namespace earshot {
namespace {

constexpr double zeroCrossings = 40;
constexpr size_t phases = 512;

/// A sinc under a four-term Blackman-Harris window.
double lowPassTap(double crossings) {
    if (std::abs(crossings) >= zeroCrossings) return 0;
    const double angle = pi * crossings / zeroCrossings;
    const double window =
        0.35875 + 0.48829 * std::cos(angle) + 0.14128 * std::cos(2 * angle) + 0.01168 * std::cos(3 * angle);
    return window * sinc(crossings);
}

} // namespace

Resampler::Resampler(double ratio)
    : taps_(4 * size_t(std::ceil(zeroCrossings / std::min(ratio, 1.0) / 2))), table_((phases + 1) * taps_) {
    const double cutoff = std::min(ratio, 1.0);
    for (size_t phase = 0; phase <= phases; ++phase) {
        for (size_t tap = 0; tap < taps_; ++tap) {
            const double distance = double(tap) + 1 - double(reach()) - double(phase) / phases;
            table_[phase * taps_ + tap] = float(cutoff * lowPassTap(cutoff * distance));
        }
    }
}

float Resampler::at(const float* window, double fraction) const {
    const double phase = fraction * phases;
    const float* row = &table_[size_t(phase) * taps_];
    simd::F4 early = {};
    simd::F4 late = {};
    for (size_t tap = 0; tap < taps_; tap += simd::lanes) {
        const simd::F4 samples = simd::load(window + tap);
        early += samples * simd::load(row + tap);
        late += samples * simd::load(row + taps_ + tap);
    }
    return simd::sum(early + (late - early) * float(phase - std::floor(phase)));
}

Samples resample(std::span<const float> input, double ratio) {
    if (ratio == 1) return {input.begin(), input.end()};
    const Resampler resampler(ratio);
    Samples padded(input.size() + 2 * resampler.reach() + 1);
    std::copy(input.begin(), input.end(), padded.begin() + ptrdiff_t(resampler.reach()) - 1);
    Samples output(size_t(std::llround(double(input.size()) * ratio)));
    for (size_t i = 0; i < output.size(); ++i) {
        const double position = double(i) / ratio;
        output[i] = resampler.at(&padded[size_t(position)], position - std::floor(position));
    }
    return output;
}

} // namespace earshot
