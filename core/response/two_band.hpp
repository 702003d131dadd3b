#pragma once

#include "dsp/fft.hpp"
#include "response/smoothing_settings.hpp"

#include <optional>

namespace earshot {

/// Smooths a long frame without a transform of its length, in time proportional to it.
///
/// A Gaussian window shrinks as frequency rises. Above the deep bass it sees only the samples near the origin, and
/// the deep bass needs only a low sample rate. So each band is smoothed on its own, small transform.
class TwoBandSmoothing {
public:
    /// Nothing unless the smoothing is a plain Gaussian window and the split pays.
    static std::optional<TwoBandSmoothing> plan(const SmoothingSettings& settings, double rateHz, size_t frameSize);

    /// The inverse transform of `Smoother::smooth`, to about -100 dB.
    Samples smooth(const Samples& frame, double originFraction, FftCache& ffts) const;

private:
    double bassShare(double hz) const;
    Spectrum smoothAbout(Spectrum spectrum, double originFraction, double rateHz, RealFft& fft) const;
    Samples smoothBass(const Samples& frame, double originFraction, FftCache& ffts) const;
    Samples smoothRest(const Samples& frame, double originFraction, FftCache& ffts) const;

    SmoothingSettings settings_;
    double rateHz_ = 0;
    size_t decimation_ = 0;
    size_t shortSize_ = 0;
    /// The bands cross over in the octave below this.
    double crossoverEndHz_ = 0;
};

} // namespace earshot
