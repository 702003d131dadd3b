#pragma once

#include "dsp/signal.hpp"
#include "dsp/simd.hpp"

namespace earshot {

/// Changes a periodic signal's rate by a whole factor, through a Kaiser window of eight samples of the lower rate. That
/// keeps aliases and images under 1e-6 for what lies below a quarter of the lower rate. The pass band is not flat.
class PeriodicRate {
public:
    static constexpr double cleanFraction = 0.25;

    /// `factor` is a multiple of 4.
    explicit PeriodicRate(size_t factor);

    /// The gain of either direction, at clean frequencies in cycles per sample of the lower rate.
    static simd::F4 droop(simd::F4 frequency);

    /// The length of `signal` is a multiple of 16 times the factor.
    Samples down(const Samples& signal) const;
    Samples up(const Samples& signal) const;

private:
    size_t factor_;
    Samples window_;
};

} // namespace earshot
