#pragma once

#include "base/setting.hpp"
#include "dsp/signal.hpp"
#include "io/bytes.hpp"

namespace earshot {

enum class WavDepth : uint8_t { Float32, Int24, Int16 };

inline constexpr Choices<WavDepth, 3> wavDepths{{
    {WavDepth::Float32, "float", "Float", "32-bit float: keeps any level exactly."},
    {WavDepth::Int24, "24", "24 bit", "For hardware and plug-ins that need integers."},
    {WavDepth::Int16, "16", "16 bit", "Normalise quiet responses, or their tails are lost."},
}};

/// Throws rather than clip an integer file.
Bytes writeWav(const Audio& audio, WavDepth depth);

} // namespace earshot
