#pragma once

#include "process/stream/frames.hpp"

namespace earshot::process {

/// A better transient layer from a rough one. Super-tiles go to one layer whole, with whatever else is in them. Here
/// each bin is shared by a Wiener gain: between the transient layer's level across nearby bins, and the tonal layer's
/// across nearby frames.
SharedSound refineTransients(const SharedSound& input, SharedSound transient, double rateHz, FftCache& ffts);

} // namespace earshot::process
