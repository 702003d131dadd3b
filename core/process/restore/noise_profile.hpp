#pragma once

#include "process/recipe.hpp"
#include "process/recording.hpp"
#include "process/stream/frames.hpp"

#include <optional>

namespace earshot::process {

/// The power of steady noise, summed over the channels, at the level of `Recording::sound`.
class NoiseProfile {
public:
    /// From a stretch that holds noise alone. Without one, from the quietest moments of each band: that cannot tell hum
    /// from a held note, and leaves both. Throws if the stretch is not within the recording.
    NoiseProfile(const Recording& recording, const std::optional<Stretch>& stretch, FftCache& ffts);

    /// For each bin, padded.
    Samples under(const Window& window) const;

private:
    Samples measured(const Window& window) const;

    FftCache& ffts_;
    std::optional<Recording> noise_;
    /// Otherwise: the estimate in even bands from 0 Hz to half the rate.
    Samples estimate_;
};

} // namespace earshot::process
