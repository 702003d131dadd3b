#pragma once

#include "process/multi_scale.hpp"

#include <vector>

namespace earshot::process {

/// Each sample of the result takes the place of `1 / settings.ratio` samples of the input.
SharedSound stretch(const Recording& recording, const SharedSound& input, const StretchSettings& settings,
                    Scales scales, FftCache& ffts);

/// The layers that `scales` has windows for: the cascade's, with steady treble moved to the middle layer.
std::vector<SharedSound> layersFor(Scales scales, const SharedSound& input, double rateHz, FftCache& ffts);

} // namespace earshot::process
