#pragma once

#include "dsp/signal.hpp"

namespace earshot {

/// One channel of a measurement.
struct Impulse {
    /// The longest response that can be smoothed.
    static constexpr size_t mostSamples = size_t{1} << 22;

    double rateHz = 0;
    Samples samples;
    EARSHOT_FIELDS(Impulse, rateHz, samples);
};

} // namespace earshot
