#pragma once

#include "dsp/fft.hpp"

/// Simulated responses, so that the app has something to show before the user has a file.
namespace earshot::examples {

/// A two-way loudspeaker in a living room, by the image-source method: left and right, at one seat.
Audio loudspeakersInRoom(FftCache& ffts);

/// A feedback comb filter like that of the paper's Fig. 4: an echo every 2.5 ms, each 0.7 of the last.
Audio combFilter();

} // namespace earshot::examples
