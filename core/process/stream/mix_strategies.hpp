#pragma once

#include "process/recipe.hpp"
#include "process/recording.hpp"
#include "process/stream/multi_resolution.hpp"

#include <vector>

namespace earshot::process {

/// Any method but the switched one. `adaptive` makes the strategy of that name.
Strategy strategyFor(const Resolving& resolving, Strategy (*adaptive)(double rateHz), const Recording& recording,
                     FftCache& ffts);

/// Five windows of 6 to 96 ms. Scores are an estimated error in units of the noise's power, and the least wins by as
/// much as the region's size makes certain.
Strategy byLeastError(double rateHz);

/// The same windows. Scores are mean magnitudes, so the window that packs the sound most sparsely wins.
Strategy bySparsity(double rateHz);

/// Lukin and Todd's (6.1): 96 and 48 ms up to 4 kHz, 48 and 24 ms above, and the shorter as far as there is a
/// transient.
Strategy byTransience(const Recording& recording, FftCache& ffts);

/// Cappé's (3.2): 72 ms, and 20 ms around each event. The short window is the first.
Strategy switchedAt(std::vector<size_t> events, double rateHz);

} // namespace earshot::process
