#pragma once

#include "dsp/signal.hpp"

#include <span>

namespace earshot {

/// `ratio` output samples for each input sample, with no delay. Flat to 90 % of the lower Nyquist frequency, with
/// images and aliases there below -90 dB.
Samples resample(std::span<const float> input, double ratio);

} // namespace earshot
