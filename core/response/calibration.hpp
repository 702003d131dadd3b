#pragma once

#include "dsp/fft.hpp"
#include "response/impulse.hpp"

namespace earshot {

/// Whether the curve stays near enough to 0 dB to be a microphone's.
bool looksLikeCalibration(const Curve& curve);

/// Divides a microphone's response out of a measurement. It is taken to have minimum phase if it states none.
Impulse calibrated(const Impulse& impulse, const Curve& microphone, FftCache& ffts);

} // namespace earshot
