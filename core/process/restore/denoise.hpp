#pragma once

#include "process/restore/noise_profile.hpp"

#include <vector>

namespace earshot::process {

/// Only `MixMethod::Switched` uses `events`. A fixed window takes nothing from `recording` but its rate.
SharedSound denoise(const Recording& recording, const SharedSound& input, const NoiseProfile& noise,
                    const DenoiseSettings& settings, Edition edition, const std::vector<size_t>& events,
                    FftCache& ffts);

/// Ephraim and Malah's minimum mean-square error amplitude gain (their eq. 7), within 0.02 dB, from the a priori and
/// the a posteriori signal-to-noise ratio (SNR).
inline simd::F4 ephraimMalahGain(simd::F4 priorSnr, simd::F4 posteriorSnr) {
    const simd::F4 wienerGain = priorSnr / (1.F + priorSnr);
    const simd::F4 v = wienerGain * posteriorSnr;
    // The squared gain is wienerGain / posteriorSnr times a term of Bessel functions, which goes from pi / 4 at v = 0
    // to v + 1/2 for large v. Earshot replaces that term with this rational fit.
    const simd::F4 besselNumerator = v * (1.89F + v) + 1.1388F;
    const simd::F4 besselDenominator = 1.45F + v;
    return simd::sqrt(wienerGain * besselNumerator / (besselDenominator * posteriorSnr));
}

} // namespace earshot::process
