#pragma once

#include "process/multi_scale/transform.hpp"

namespace earshot::process {

/// Makes the effect as a function of frames, which works unchanged on any number of layers.
Transformation effectOf(const EffectSettings& settings, const Geometry& geometry);

} // namespace earshot::process
