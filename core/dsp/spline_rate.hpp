#pragma once

#include "dsp/signal.hpp"

namespace earshot {

/// Changes a periodic signal's rate by a whole factor, through a cubic B-spline. That takes four products a sample,
/// and keeps aliases and images under 1e-6 for what lies below 1/32 of the lower rate.
class SplineRate {
public:
    static constexpr double cleanFraction = 1. / 32;

    /// `factor` is a multiple of 4.
    explicit SplineRate(size_t factor);

    /// The gain of either direction, at a frequency in cycles per sample of the lower rate.
    static double droop(double frequency);

    /// The length of `signal` is a multiple of the factor.
    Samples down(const Samples& signal) const;
    Samples up(const Samples& signal) const;

private:
    size_t factor_;
    /// The spline's four pieces, one after the other.
    Samples pieces_;
};

} // namespace earshot
