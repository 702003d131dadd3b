#pragma once

#include "response/impulse.hpp"

#include <span>

namespace earshot {

/// The index of the first of the largest samples, of either sign.
size_t findPeak(std::span<const float> samples);

/// The peak of the direct sound, even where a reflection is larger.
size_t findFirstArrival(const Impulse& impulse);

/// Whether the sound is quiet before `arrival` and dies away after it, as an impulse response does.
bool decaysFrom(const Impulse& impulse, size_t arrival);

} // namespace earshot
