#pragma once

#include "process/recipe.hpp"
#include "process/recording.hpp"

namespace earshot::process {

/// Extracts what the two channels of `input` have in common, as one channel. Throws unless `input` is stereo.
SharedSound extractCentre(const Recording& recording, const SharedSound& input, const WindowChoice& choice,
                          Edition edition, FftCache& ffts);

} // namespace earshot::process
