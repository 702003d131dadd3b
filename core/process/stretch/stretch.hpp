#pragma once

#include "process/multi_scale/transform.hpp"
#include "process/recording.hpp"

namespace earshot::process {

/// Each sample of the result takes the place of `1 / settings.ratio` samples of the input.
SharedSound stretch(const Recording& recording, const SharedSound& input, const StretchSettings& settings,
                    Scales scales, FftCache& ffts);

} // namespace earshot::process
