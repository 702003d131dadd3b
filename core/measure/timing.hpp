#pragma once

#include "dsp/fft.hpp"
#include "measure/sweep.hpp"

#include <optional>
#include <span>

namespace earshot::measure {

struct Lag {
    double samples;
    /// 1 if the two differ only by the lag and a gain, and near 0 if they have nothing in common.
    double likeness;
};

/// How much later `late` holds what `early` does, within a band, to a small fraction of a sample.
Lag lagBetween(const Samples& early, const Samples& late, FrequencyBand band, double rateHz, FftCache& ffts);

struct ChirpTiming {
    /// Where the sweep would start if it came from the chirps' loudspeaker.
    std::optional<double> referenceSample;
    /// Positive when the recording holds more samples than it should.
    std::optional<double> driftPpm;
    /// The chirps lie farther apart or nearer than any two clocks differ: samples were lost or added.
    bool hasJumped = false;
};

/// What the chirps say of a sweep that starts near `start`. A subwoofer plays none.
ChirpTiming timeByChirps(std::span<const float> recording, ptrdiff_t start, const Sweep& sweep, double rateHz,
                         FftCache& ffts);

} // namespace earshot::measure
