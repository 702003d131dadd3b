#pragma once

#include "process/recipe.hpp"
#include "process/recording.hpp"
#include "process/stream/frames.hpp"

#include <optional>

namespace earshot::process {

/// The power of steady noise, summed over the channels, at the level of `Recording::sound`.
class NoiseProfile {
public:
    /// Measures a stretch that holds only noise. Without one, it estimates the noise from the quietest moments of each
    /// band, which cannot tell hum from a held note, and counts neither as noise. Throws if the stretch is not within
    /// the recording.
    NoiseProfile(const Recording& recording, const std::optional<TimeSpan>& stretch, FftCache& ffts);

    /// False if there was no stretch, and no steady noise could be found.
    bool hasNoise() const { return noiseStretch_ || !estimate_.empty(); }

    /// The noise power in each of the window's bins, padded to whole SIMD vectors.
    Samples powerUnder(const Window& window) const;

private:
    Samples measuredPower(const Window& window) const;

    FftCache& ffts_;
    std::optional<Recording> noiseStretch_;
    /// Without a stretch of noise: the estimated power in equal bands from 0 Hz to half the rate.
    Samples estimate_;
};

} // namespace earshot::process
