#pragma once

#include "process/restore/noise_profile.hpp"

#include <vector>

namespace earshot::process {

/// The sound without its noise, whatever the amount. `events` are used by `MixMethod::Switched`.
SharedSound denoise(const Recording& recording, const SharedSound& input, const NoiseProfile& noise,
                    const Resolving& resolving, const std::vector<size_t>& events, FftCache& ffts);

/// Ephraim and Malah's gain (their eq. 7), within 0.02 dB, from the a priori and the a posteriori signal-to-noise
/// ratio.
inline simd::F4 ephraimMalahGain(simd::F4 prior, simd::F4 posterior) {
    const simd::F4 wiener = prior / (1.F + prior);
    const simd::F4 v = wiener * posterior;
    // Its Bessel terms, squared, go from pi / 4 at v = 0 to v + 1/2.
    return simd::sqrt(wiener * (v * (1.89F + v) + 1.1388F) / ((1.45F + v) * posterior));
}

} // namespace earshot::process
