#pragma once

#include "process/recipe.hpp"
#include "process/stream/frames.hpp"

#include <vector>

namespace earshot::process {

/// Splits a sound into transient, middle and steady layers, by a cascade of two transient extractors (Juillerat et al.,
/// sections 4.1 and 4.2, Fig. 4). Each layer is subtracted before the next is found, so they add up to the input.
///
/// The paper splits each channel separately. In Earshot's edition they share their gains, which keeps the stereo image
/// within each layer.
std::vector<SharedSound> splitIntoLayers(const SharedSound& input, double rateHz, Edition edition, FftCache& ffts);

} // namespace earshot::process
