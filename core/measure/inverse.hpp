#pragma once

#include "dsp/fft.hpp"

#include <optional>

namespace earshot::measure {

/// What undoes a stimulus: X* / (|X|² + ε(f)). ε is far below |X|² where the stimulus has energy, and far above it
/// where its power is less than `floorShare` of what a white or a pink one of its strength would have.
Spectrum regularisedInverse(Spectrum stimulus, double rateHz, double floorShare);

/// Gives the spectrum an even power over frequency, with its fine detail kept.
void whiten(Spectrum& spectrum, double rateHz);

/// Novak's L, if the stimulus is mostly an exponential sweep upward. Its spectrum must be padded to twice its length.
std::optional<double> secondsPerNeperOf(const Spectrum& stimulus, double rateHz);

} // namespace earshot::measure
