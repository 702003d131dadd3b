#pragma once

#include "dsp/fft.hpp"
#include "response/impulse.hpp"

namespace earshot {

/// Throws unless the curve has two or more points, in rising order and within `Curve`'s limits.
void checkCurve(const Curve& curve);

/// How many samples `impulseOf` makes.
size_t samplesFor(const Curve& curve);

/// An impulse response that has this curve, with minimum phase if the curve has no phase.
/// Beyond the curve's ends its level is held. It keeps the curve.
Impulse impulseOf(Curve curve, FftCache& ffts);

/// The sample that an impulse made from a curve is smoothed about: its peak, or time zero if it has minimum phase.
size_t originOfCurve(const Impulse& impulse);

/// Whether the curve stays near enough to 0 dB to be a microphone's.
bool looksLikeCalibration(const Curve& curve);

/// Divides a microphone's response out of a measurement. It is taken to have minimum phase if it states none.
Impulse calibrated(const Impulse& impulse, const Curve& microphone, FftCache& ffts);

} // namespace earshot
