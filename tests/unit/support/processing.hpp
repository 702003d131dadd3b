#pragma once

#include "process/run.hpp"
#include "support/signals.hpp"

#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace earshot::test {

inline process::Recording recordingOf(const Audio& audio) {
    return process::Recording::of(audio.rateHz, {audio.channels.begin(), audio.channels.end()});
}

/// Every part, asked for `block` samples at a time.
inline std::vector<Audio> processed(const Audio& audio, const process::Recipe& recipe, size_t block = SIZE_MAX,
                                    process::Findings* findings = nullptr) {
    static FftCache ffts;
    process::Run run(recordingOf(audio), 0, audio.frames(), recipe, ffts);
    std::vector<Audio> parts = run.next(block);
    while (run.done() < run.frames()) {
        const std::vector<Audio> more = run.next(block);
        for (size_t part = 0; part < parts.size(); ++part) {
            for (size_t channel = 0; channel < audio.channels.size(); ++channel) {
                const Samples& samples = more[part].channels[channel];
                parts[part].channels[channel].insert(parts[part].channels[channel].end(), samples.begin(),
                                                     samples.end());
            }
        }
    }
    if (findings != nullptr) *findings = run.findings();
    return parts;
}

inline Samples plus(Samples sum, const Samples& other, float gain = 1) {
    for (size_t i = 0; i < sum.size(); ++i) sum[i] += gain * other[i];
    return sum;
}

inline Samples scaled(const Samples& samples, float gain) { return plus(Samples(samples.size()), samples, gain); }

/// Bursts of noise that die away by a neper in `decaySamples`, one every `period` samples from half a period on.
inline Samples hits(size_t length, size_t period, float decaySamples) {
    Samples samples = noise(length, 7);
    for (size_t i = 0; i < length; ++i)
        samples[i] *= i < period / 2 ? 0 : std::exp(-float((i - period / 2) % period) / decaySamples);
    return samples;
}

/// How much of `source` a part holds: 1 for all of it and 0 for none, by least squares.
inline double gainOf(const Samples& source, const Samples& part) {
    return std::inner_product(source.begin(), source.end(), part.begin(), 0.0) / simd::energy(source);
}

inline double levelDb(const Samples& samples, size_t from, size_t to) {
    return toDb(std::sqrt(simd::energy(std::span(samples).subspan(from, to - from)) / double(to - from)));
}

} // namespace earshot::test
