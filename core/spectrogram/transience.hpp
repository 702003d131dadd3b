#pragma once

#include "spectrogram/settings.hpp"
#include "spectrogram/weights.hpp"

namespace earshot::spectrogram {

/// Lukin and Todd's transience T (section 4.1) in each critical band, every 6 ms, as a lattice with one window. Unlike
/// in the paper, energies are relative to the signal's peak, so T does not depend on gain.
Lattice measureTransience(const Signal& signal, double fromSeconds, double toSeconds, FftCache& ffts);

/// The paper's alpha (section 6.1): 0 up to the threshold T1, rising to 1 at T2 = 2 T1.
float transientShare(float transience, double threshold);

/// Not in the paper: T1, raised above the fluctuation of noise in a narrow band.
double thresholdAboveNoise(double threshold, double hz);

/// Earshot's extension of section 6.1 to any number of windows: the stronger a transient within a window's span, the
/// more of its weight goes to shorter windows.
Lattice weightsByTransience(const Signal& signal, std::span<const Resolution> windowSet, const Columns& columns,
                            const Method& method, FftCache& ffts);

} // namespace earshot::spectrogram
