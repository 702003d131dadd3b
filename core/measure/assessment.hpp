#pragma once

#include "measure/findings.hpp"
#include "measure/take.hpp"

namespace earshot::measure {

struct Measurement {
    Impulse impulse;
    Findings findings;

    /// Whether at least an octave of it stands clear of the noise. Anything less is a chance match.
    bool isUsable() const {
        return findings.usable.highHz >= 1.9 * findings.usable.lowHz && findings.usable.highHz > 0;
    }

    EARSHOT_FIELDS(Measurement, impulse, findings);
};

/// One channel's response, with its noise and its distortion. All channels of a take are cut at the same sample.
Measurement assess(const Take& take, size_t channel, const Played& played, FftCache& ffts);

} // namespace earshot::measure
