#pragma once

#include "dsp/spectrum.hpp"

namespace earshot {

/// Level and phase at rising frequencies.
struct Curve {
    std::vector<double> hz;
    std::vector<double> levelDb;
    std::vector<double> phaseDegrees;
};

/// From 5 Hz to `highHz`, with a point at 1 kHz.
std::vector<double> logGridHz(double pointsPerOctave, double highHz);

std::vector<double> binGridHz(size_t fftSize, double rateHz);

Curve sampleCurve(const Spectrum& spectrum, double rateHz, std::vector<double> gridHz);

/// Divides by `reference`, which has the same frequencies.
void subtract(Curve& curve, const Curve& reference);

} // namespace earshot
