#pragma once

#include "process/multi_scale/transform.hpp"

namespace earshot::process {

/// Makes the effect as a function of frames, which works unchanged on any number of layers.
SharedSound applyEffect(const SharedSound& input, const EffectSettings& settings, const Geometry& geometry,
                        FftCache& ffts);

} // namespace earshot::process
