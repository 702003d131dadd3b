#include "io/audio/wav_reader.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/audio/compressed_reader.hpp"
#include "io/audio/pcm.hpp"

#include <algorithm>
#include <optional>

namespace earshot {
namespace {

constexpr uint64_t unknownSize = 0xffffffff;

struct Chunks {
    std::optional<ByteView> format;
    std::optional<ByteView> data;
    uint64_t claimedDataBytes = 0;
};

bool startsChunk(ByteView file, size_t at) {
    if (at + 8 > file.size()) return false;
    const ByteView name = file.subspan(at, 4);
    return std::all_of(name.begin(), name.end(), [](uint8_t letter) { return letter >= ' ' && letter <= '~'; });
}

Chunks findChunks(ByteView file, ByteOrder order) {
    Chunks chunks;
    std::optional<uint64_t> longDataBytes;
    for (size_t at = 12; at + 8 <= file.size() && !(chunks.format && chunks.data);) {
        uint64_t size = readUnsigned(&file[at + 4], 4, order);
        const ByteView rest = file.subspan(at + 8);
        const bool isData = hasTag(file, at, "data");
        if (isData && size == unknownSize) size = longDataBytes.value_or(rest.size());
        // A recorder that stopped short never came back to write the size.
        if (isData && size == 0 && !startsChunk(file, at + 8)) size = rest.size();
        const ByteView body = rest.first(size_t(std::min<uint64_t>(size, rest.size())));
        if (hasTag(file, at, "ds64") && body.size() >= 16) longDataBytes = readUnsigned(&body[8], 8, order);
        if (hasTag(file, at, "fmt ")) chunks.format = body;
        if (isData) {
            chunks.data = body;
            chunks.claimedDataBytes = size;
        }
        at += 8 + body.size();
        if (size % 2 == 1 && !startsChunk(file, at)) ++at; // Some programs leave out the pad byte.
    }
    return chunks;
}

SampleType sampleType(uint64_t formatTag, size_t sampleBytes) {
    switch (formatTag) {
    case 1: return sampleBytes == 1 ? SampleType::Unsigned : SampleType::Signed;
    case 3: return SampleType::Float;
    case 6: return SampleType::ALaw;
    case 7: return SampleType::MuLaw;
    default:
        throw InputError(format("it is a compressed WAV file (format 0x%04x). Export it again as PCM or float",
                                unsigned(formatTag)));
    }
}

PcmLayout layoutOf(ByteView header, ByteOrder order) {
    const auto field = [&](size_t at, size_t width) { return size_t(readUnsigned(&header[at], width, order)); };
    constexpr size_t extensible = 0xfffe;
    const size_t tag = field(0, 2) == extensible && header.size() >= 28 ? field(24, 4) & 0xffffU : field(0, 2);
    const size_t channels = field(2, 2);
    if (channels == 0) throw InputError("its header claims no channels. Export it again");
    // Samples may sit in wider slots than their bits need. A frame size that cannot be right is ignored.
    const size_t frameBytes = field(12, 2);
    const size_t leastBytes = (field(14, 2) + 7) / 8;
    const size_t sampleBytes = frameBytes % channels == 0 ? std::max(frameBytes / channels, leastBytes) : leastBytes;
    return {sampleType(tag, sampleBytes), sampleBytes, order, channels};
}

} // namespace

bool isWav(ByteView file) {
    const auto opensWith = [&](std::string_view tag) { return hasTag(file, 0, tag); };
    return (opensWith("RIFF") || opensWith("RIFX") || opensWith("RF64") || opensWith("BW64")) &&
           (file.size() < 12 || hasTag(file, 8, "WAVE"));
}

Decoded readWav(ByteView file) {
    const ByteOrder order = hasTag(file, 0, "RIFX") ? ByteOrder::Big : ByteOrder::Little;
    const Chunks chunks = findChunks(file, order);
    if (!chunks.format || chunks.format->size() < 16 || !chunks.data) {
        throw InputError("it is cut off or damaged before its samples begin. Copy or export it again");
    }
    if (const uint64_t tag = readUnsigned(chunks.format->data(), 2, order); tag == 0x02 || tag == 0x11) {
        Decoded decoded = readAdpcmWav(file);
        if (chunks.claimedDataBytes > chunks.data->size())
            decoded.warnings.emplace_back("it is cut off. What it holds was read");
        return decoded;
    }
    const PcmLayout layout = layoutOf(*chunks.format, order);
    Decoded decoded{{double(readUnsigned(&(*chunks.format)[4], 4, order)), decodePcm(*chunks.data, layout)}, {}};
    const uint64_t claimedFrames = chunks.claimedDataBytes / (layout.sampleBytes * layout.channels);
    noteShortfall(decoded, decoded.audio.frames(), double(claimedFrames));
    return decoded;
}

} // namespace earshot
