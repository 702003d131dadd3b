#pragma once

#include "process/stream/frames.hpp"

namespace earshot::process {

/// Improves the jigsaw's transient layer. This step is Earshot's own.
///
/// The jigsaw assigns whole super-tiles, so a tone that crosses a transient tile lands in the wrong layer. Here a
/// Wiener gain splits each bin of the input. Its signal power is the transient layer's, averaged over nearby bins, and
/// its noise power is the tonal layer's, averaged over nearby frames.
SharedSound refineTransients(const SharedSound& input, SharedSound transient, double rateHz, FftCache& ffts);

} // namespace earshot::process
