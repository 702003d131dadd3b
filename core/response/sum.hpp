#pragma once

#include "dsp/fft.hpp"
#include "response/source.hpp"

#include <span>

namespace earshot {

/// What the gated responses give when they play together, at the highest of their rates. Each keeps its time on its
/// file's clock, plus its delay, and the sum starts early enough to lose nothing.
Impulse sumOf(std::span<const Source> parts, FftCache& ffts);

} // namespace earshot
