#pragma once

#include "spectrogram/weights.hpp"

namespace earshot::spectrogram {

/// Lukin and Todd's T (4.1) in each critical band, every 6 ms, as the lattice's one "window".
/// Energies are relative to the signal's peak, so it does not depend on gain.
Lattice measureTransience(const Signal& signal, double fromSeconds, double toSeconds, FftCache& ffts);

/// The paper's alpha (6.1): 0 up to its threshold T1, and 1 from twice that.
float transientShare(float transience, double hz);

/// Each window gives way to shorter ones as far as a transient lies within it.
Lattice weightsByTransience(const Signal& signal, std::span<const Resolution> ladder, const Columns& columns,
                            FftCache& ffts);

} // namespace earshot::spectrogram
