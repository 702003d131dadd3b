#include "dsp/resample.hpp"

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
    return crossings == 0 ? window : window * std::sin(pi * crossings) / (pi * crossings);
}

} // namespace

Samples resample(std::span<const float> input, double ratio) {
    if (ratio == 1) return {input.begin(), input.end()};
    const double cutoff = std::min(ratio, 1.0);
    const size_t half = 2 * size_t(std::ceil(zeroCrossings / cutoff / 2));
    const size_t taps = 2 * half;
    Samples table((phases + 1) * taps);
    for (size_t phase = 0; phase <= phases; ++phase) {
        for (size_t tap = 0; tap < taps; ++tap) {
            const double distance = double(tap) + 1 - double(half) - double(phase) / phases;
            table[phase * taps + tap] = float(cutoff * lowPassTap(cutoff * distance));
        }
    }

    Samples padded(input.size() + taps + 1);
    std::copy(input.begin(), input.end(), padded.begin() + ptrdiff_t(half) - 1);
    Samples output(size_t(std::llround(double(input.size()) * ratio)));
    for (size_t i = 0; i < output.size(); ++i) {
        const double position = double(i) / ratio;
        const auto whole = size_t(position);
        const double phase = (position - double(whole)) * phases;
        const float* row = &table[size_t(phase) * taps];
        simd::F4 early = {};
        simd::F4 late = {};
        for (size_t tap = 0; tap < taps; tap += simd::lanes) {
            const simd::F4 samples = simd::load(&padded[whole + tap]);
            early += samples * simd::load(row + tap);
            late += samples * simd::load(row + taps + tap);
        }
        output[i] = simd::sum(early + (late - early) * float(phase - std::floor(phase)));
    }
    return output;
}

} // namespace earshot
