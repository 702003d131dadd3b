#pragma once

#include "process/multi_scale/transform.hpp"
#include "process/recording.hpp"

namespace earshot::process {

/// Makes the sound `settings.ratio` times as long, and shifts its pitch by `settings.semitones`.
SharedSound stretch(const Recording& recording, const SharedSound& input, const StretchSettings& settings,
                    Scales scales, Edition edition, FftCache& ffts);

} // namespace earshot::process
