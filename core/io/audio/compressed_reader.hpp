#pragma once

#include "io/bytes.hpp"
#include "io/decoded.hpp"

#include <optional>

namespace earshot {

/// Reads FLAC, Ogg Vorbis, Ogg FLAC, MP3 and Wave64. Nothing if the file is none of those.
std::optional<Decoded> readCompressed(ByteView file);

Decoded readAdpcmWav(ByteView file);

} // namespace earshot
