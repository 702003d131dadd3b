#pragma once

#include "dsp/fft.hpp"

namespace earshot {

/// The unwrapped phase, in radians, of the minimum-phase response with this ln |H|, by folding the real cepstrum.
/// Both arrays are padded like a `Spectrum`'s.
Samples minimumPhase(const Samples& logMagnitude, RealFft& fft);

Spectrum minimumPhaseSpectrum(const Samples& logMagnitude, RealFft& fft);

} // namespace earshot
