#pragma once

#include "process/stream/frames.hpp"

#include <vector>

namespace earshot::process {

/// Juillerat et al.'s cascade (eqs. 8 to 13, Table 1): transient, middle and steady layers that add up to the input.
/// Channels are split alike, which keeps the stereo image within each layer.
std::vector<SharedSound> splitIntoLayers(const SharedSound& input, double rateHz, FftCache& ffts);

} // namespace earshot::process
