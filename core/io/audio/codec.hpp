#pragma once

#include "io/bytes.hpp"

#include <functional>
#include <optional>
#include <span>

namespace earshot {

/// A third-party decoder, opened on a file's bytes.
struct Codec {
    double rateHz = 0;
    size_t channels = 0;
    /// 0 if the file does not say.
    double claimedFrames = 0;
    /// Fills a buffer with interleaved frames, and returns how many there were. It owns the decoder.
    std::function<size_t(std::span<float>)> read;
};

/// Each gives nothing if it cannot make sense of the file.
std::optional<Codec> openFlac(ByteView file);
std::optional<Codec> openMp3(ByteView file);
std::optional<Codec> openVorbis(ByteView file);
/// ADPCM in WAV, and Wave64.
std::optional<Codec> openRareWav(ByteView file);

} // namespace earshot
