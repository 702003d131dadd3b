#pragma once

#include "process/stream/frames.hpp"

namespace earshot::process {

/// Moves the spectral envelope of a sound that was shifted by the factor `pitch` back to where it was.
SharedSound withFormantsRestored(const SharedSound& shifted, double pitch, double rateHz, FftCache& ffts);

} // namespace earshot::process
