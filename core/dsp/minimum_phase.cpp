#include "dsp/minimum_phase.hpp"

#include <algorithm>

namespace earshot {

Samples minimumPhase(const Samples& logMagnitude, RealFft& fft) {
    Spectrum logSpectrum(fft.size());
    std::copy_n(logMagnitude.begin(), logSpectrum.bins(), logSpectrum.re.begin());
    Samples cepstrum = fft.inverse(logSpectrum);
    const size_t half = fft.size() / 2;
    // The terms at 0 and N/2 add nothing to the phase.
    cepstrum[0] = 0;
    simd::scale({cepstrum.data(), half}, 2);
    std::fill(cepstrum.begin() + ptrdiff_t(half), cepstrum.end(), 0.F);
    return fft.forward(cepstrum).im;
}

Spectrum polarSpectrum(size_t fftSize, std::span<const float> logMagnitude, const Samples& radians) {
    Spectrum result(fftSize);
    const Spectrum::Sink sink = result.sink();
    for (size_t bin = 0; bin + simd::lanes <= std::min(logMagnitude.size(), result.re.size()); bin += simd::lanes)
        sink.store(bin, simd::unitPhasor(simd::load(&radians[bin])) * simd::exp(simd::load(&logMagnitude[bin])));
    return result;
}

Spectrum minimumPhaseSpectrum(const Samples& logMagnitude, RealFft& fft) {
    return polarSpectrum(fft.size(), logMagnitude, minimumPhase(logMagnitude, fft));
}

} // namespace earshot
