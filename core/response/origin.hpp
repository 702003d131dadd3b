#pragma once

#include "response/impulse.hpp"

#include <span>

namespace earshot {

/// The index of the first of the largest samples, of either sign.
size_t findPeak(std::span<const float> samples);

/// The peak of the direct sound, even where a reflection is larger.
size_t findFirstArrival(const Impulse& impulse);

} // namespace earshot
