#pragma once

#include "process/multi_scale/transform.hpp"

#include <vector>

namespace earshot::process {

/// The layers that a multi-scale transformation works on, from the most transient on. They add up to the input.
/// The last of three holds nothing above `Geometry::steadyTopHz`.
std::vector<SharedSound> layersFor(Scales scales, const SharedSound& input, double rateHz, FftCache& ffts);

} // namespace earshot::process
