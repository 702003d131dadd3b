#pragma once

#include "process/multi_scale/transform.hpp"

#include <vector>

namespace earshot::process {

/// The layers that a multi-scale transformation works on, the most transient first. They add up to the input. With
/// three layers, Earshot moves some sound between the paper's middle and steady ones, and the last then holds nothing
/// above `Geometry::steadyTopHz`.
std::vector<SharedSound> layersFor(const Geometry& geometry, const SharedSound& input, FftCache& ffts);

} // namespace earshot::process
