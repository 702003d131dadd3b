#pragma once

#include "dsp/fft.hpp"
#include "response/impulse.hpp"

namespace earshot {

/// Throws unless the curve has two or more points, in rising order and within `Curve`'s limits.
void checkCurve(const Curve& curve);

/// The curve on the bins of `fft`, with minimum phase if it has no phase.
Spectrum spectrumOf(const Curve& curve, double rateHz, RealFft& fft);

/// How many samples `impulseOf` makes.
size_t samplesFor(const Curve& curve);

/// An impulse response that has this curve, with minimum phase if the curve has no phase.
/// Beyond the curve's ends its level is held. It keeps the curve.
Impulse impulseOf(Curve curve, FftCache& ffts);

/// What an impulse made from a curve is smoothed about, in samples: its first arrival, or time zero if it has minimum
/// phase.
double originOfCurve(const Impulse& impulse);

} // namespace earshot
