#pragma once

#include "io/bytes.hpp"
#include "io/decoded.hpp"

namespace earshot {

bool isWav(ByteView file);

/// Reads RIFF, RIFX, RF64, BW64 and Wave64 files of integer, float, A-law, mu-law or ADPCM samples.
/// A file that was cut off gives the frames that it holds, with a warning.
Decoded readWav(ByteView file);

} // namespace earshot
