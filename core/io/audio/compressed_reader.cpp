#include "io/audio/compressed_reader.hpp"

#include "io/audio/caf_reader.hpp"
#include "io/audio/codec.hpp"
#include "io/audio/header_field.hpp"
#include "io/limits.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

namespace earshot {
namespace {

Decoded decodeWith(std::optional<Codec> (*open)(ByteView), ByteView file, const char* name) {
    const auto opened = [&] {
        auto codec = open(file);
        if (codec && codec->channels > 0) return *codec;
        throw InputError(
            format("it is %s, but cut off or damaged before its samples begin. Copy or export it again", name));
    };
    Codec codec = opened();
    const size_t channels = codec.channels;
    checkAudioSize(codec.claimedFrames, channels);
    Samples buffer(4096 * channels);
    // Memory is taken once, and only for a length that the file's size makes likely, or else for one that was counted.
    auto frames = size_t(codec.claimedFrames);
    if (frames == 0 || codec.claimedFrames * double(channels) > 32 * double(file.size())) {
        frames = 0;
        while (const size_t count = codec.read(buffer)) checkAudioSize(double(frames += count), channels);
        codec = opened();
    }
    Decoded decoded{{codec.rateHz, std::vector<Samples>(channels)}};
    for (Samples& channel : decoded.audio.channels) channel.reserve(frames);
    while (const size_t count = codec.read(buffer)) {
        checkAudioSize(double(decoded.audio.frames() + count), channels);
        for (size_t channel = 0; channel < channels; ++channel) {
            Samples& samples = decoded.audio.channels[channel];
            for (size_t i = 0; i < count; ++i) samples.push_back(buffer[i * channels + channel]);
        }
    }
    noteShortfall(decoded, decoded.audio.frames(), codec.claimedFrames);
    return decoded;
}

/// The length of the MPEG layer III frame that starts there, or 0.
size_t mp3FrameBytes(ByteView file, size_t at) {
    if (at + 4 > file.size() || file[at] != 0xff || (file[at + 1] & 0xe6U) != 0xe2) return 0;
    constexpr std::array<size_t, 16> firstKbits = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0};
    constexpr std::array<size_t, 16> laterKbits = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};
    constexpr std::array<size_t, 3> ratesHz = {44100, 48000, 32000};
    const unsigned version = file[at + 1] >> 3U & 3U;
    const unsigned bits = file[at + 2];
    if (version == 1 || (bits >> 2U & 3U) == 3) return 0;
    const size_t kbits = version == 3 ? firstKbits[bits >> 4U] : laterKbits[bits >> 4U] * (version == 0 ? 2 : 1);
    return kbits == 0 ? 0 : 144000 * kbits / ratesHz[bits >> 2U & 3U] + (bits >> 1U & 1U);
}

Decoded readMp3(ByteView file) {
    Decoded decoded = decodeWith(openMp3, file, "an MP3 file");
    size_t end = 0;
    while (const size_t bytes = mp3FrameBytes(file, end)) end += bytes;
    if (end > file.size()) decoded.warnings.emplace_back("it is cut off. What it holds was read");
    decoded.warnings.emplace_back(
        "MP3 adds silence at both ends, so its timing is off by some 25 to 50 ms. Use WAV or FLAC for a measurement");
    return decoded;
}

/// Walks the pages. Returns how many streams end, or 0 if the last does not.
size_t oggStreamsEnded(ByteView file) {
    constexpr size_t headBytes = 27;
    size_t ended = 0;
    bool lastEnds = false;
    for (size_t at = 0; at + headBytes <= file.size() && hasTag(file, at, "OggS");) {
        const ByteView sizes =
            file.subspan(at + headBytes).first(std::min<size_t>(file[at + 26], file.size() - at - headBytes));
        lastEnds = (file[at + 5] & 4U) != 0;
        at = std::accumulate(sizes.begin(), sizes.end(), at + headBytes + file[at + 26]);
        lastEnds = lastEnds && at <= file.size();
        ended += lastEnds ? 1 : 0;
    }
    return lastEnds ? ended : 0;
}

Decoded readOgg(ByteView file) {
    if (hasTag(file, 29, "FLAC")) return decodeWith(openFlac, file, "an Ogg FLAC file");
    if (hasTag(file, 28, "Opus"))
        throw InputError("it is an Opus file, which Earshot does not read. Convert it to WAV or FLAC");
    const size_t streams = oggStreamsEnded(file);
    if (streams > 1) throw InputError("it chains several Ogg streams. Convert it to WAV or FLAC");
    Decoded decoded = decodeWith(openVorbis, file, "an Ogg file");
    if (streams == 0 && decoded.warnings.empty())
        decoded.warnings.emplace_back("it is cut off. What it holds was read");
    return decoded;
}

} // namespace

std::optional<Decoded> readCompressed(ByteView file) {
    if (isCaf(file)) return readCaf(file);
    const bool tagged = withoutId3Tags(file).size() < file.size();
    file = withoutId3Tags(file);
    if (hasTag(file, 0, "fLaC")) return decodeWith(openFlac, file, "a FLAC file");
    if (hasTag(file, 0, "OggS")) return readOgg(file);
    if (hasTag(file, 0, "riff\x2e\x91")) return decodeWith(openRareWav, file, "a Wave64 file");
    const size_t firstBytes = mp3FrameBytes(file, 0);
    if (tagged || (firstBytes > 0 && mp3FrameBytes(file, firstBytes) > 0)) return readMp3(file);
    return std::nullopt;
}

Decoded readAdpcmWav(ByteView file) { return decodeWith(openRareWav, file, "an ADPCM WAV file"); }

} // namespace earshot
