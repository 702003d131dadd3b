#pragma once

#include "support/signals.hpp"

namespace earshot::test {

/// Noise that falls by 60 dB in `t60Seconds` from sample 100 on, over a steady noise.
inline Samples reverberation(double seconds, double t60Seconds, double floorDb, uint32_t seed,
                             double sampleRateHz = rateHz) {
    Samples samples = noise(size_t(seconds * sampleRateHz), seed);
    const Samples floor = noise(samples.size(), seed + 100);
    for (size_t i = 0; i < samples.size(); ++i) {
        const double gain = i < 100 ? 0 : fromDb(-60 * double(i - 100) / sampleRateHz / t60Seconds);
        samples[i] = float(gain * samples[i] + fromDb(floorDb) * floor[i]);
    }
    return samples;
}

inline void addMode(Samples& samples, double hz, double t60Seconds, double amplitude, double sampleRateHz = rateHz) {
    for (size_t i = 100; i < samples.size(); ++i) {
        const double seconds = double(i - 100) / sampleRateHz;
        samples[i] += float(amplitude * fromDb(-60 * seconds / t60Seconds) * std::sin(2 * pi * hz * seconds));
    }
}

} // namespace earshot::test
