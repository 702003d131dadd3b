#pragma once

#include "dsp/fft.hpp"
#include "response/framing.hpp"

#include <span>

namespace earshot {

enum class AverageKind : uint8_t { Power, Complex };

inline constexpr Choices<AverageKind, 2> averageKinds{{
    {AverageKind::Power, "power", "Power average",
     "The mean power at each frequency, with minimum phase. For several seats in a room."},
    {AverageKind::Complex, "complex", "Complex average",
     "The mean impulse response, with the origins aligned. What differs between them cancels."},
}};

/// A response as it enters an average.
struct Contribution {
    const Impulse* impulse;
    Framing framing;
    double gain;
};

struct Combined {
    Impulse impulse;
    /// In samples.
    double origin;
};

/// The average of gated, scaled responses of one sample rate.
Combined combine(std::span<const Contribution> parts, AverageKind kind, FftCache& ffts);

} // namespace earshot
