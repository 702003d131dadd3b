#pragma once

#include "process/multi_scale/transform.hpp"

namespace earshot::process {

/// Each is a function of frames, and runs unchanged on any number of layers.
Transformation effectOf(const EffectSettings& settings, const Geometry& geometry);

} // namespace earshot::process
