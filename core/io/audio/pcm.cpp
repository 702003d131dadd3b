#include "io/audio/pcm.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/limits.hpp"

#include <cstring>

namespace earshot {
namespace {

// The two companding laws of ITU-T G.711: a sign, three bits of exponent and four of mantissa.
float fromMuLaw(uint64_t code) {
    code = ~code;
    const int size = (int((code & 15U) * 8 + 132) << ((code >> 4U) & 7U)) - 132;
    return float((code & 128U) != 0 ? -size : size) / 32768;
}

float fromALaw(uint64_t code) {
    code ^= 0x55U;
    const auto exponent = (code >> 4U) & 7U;
    const int step = int((code & 15U) * 16 + 8);
    const int size = exponent == 0 ? step : (step + 256) << (exponent - 1);
    return float((code & 128U) != 0 ? size : -size) / 32768;
}

/// A browser optimises a function between its calls, so one long loop would run unoptimised to its end.
constexpr size_t runFrames = 4096;

template <class Convert>
[[gnu::noinline]] void convertRun(std::span<float> to, const uint8_t* from, size_t stride, const Convert& convert) {
    for (size_t i = 0; i < to.size(); ++i) to[i] = convert(from + i * stride);
}

template <class Convert>
std::vector<Samples> deinterleave(ByteView data, const PcmLayout& layout, const Convert& convert) {
    const size_t frameBytes = layout.sampleBytes * layout.channels;
    const size_t frames = data.size() / frameBytes;
    checkAudioSize(double(frames), layout.channels);
    std::vector<Samples> channels(layout.channels);
    for (size_t channel = 0; channel < layout.channels; ++channel) {
        Samples& samples = channels[channel];
        samples.resize(frames);
        for (size_t first = 0; first < frames; first += runFrames) {
            convertRun(std::span(samples).subspan(first, std::min(runFrames, frames - first)),
                       &data[first * frameBytes + channel * layout.sampleBytes], frameBytes, convert);
        }
    }
    return channels;
}

} // namespace

std::vector<Samples> decodePcm(ByteView data, const PcmLayout& layout) {
    if (layout.channels == 0) throw InputError("its header claims no channels. Export it again");
    checkAudioSize(0, layout.channels);
    const size_t width = layout.sampleBytes;
    const auto code = [&](const uint8_t* at) { return readUnsigned(at, width, layout.order); };
    const auto decode = [&](const auto& convert) { return deinterleave(data, layout, convert); };
    const bool integer = layout.type == SampleType::Signed || layout.type == SampleType::Unsigned;

    if (layout.type == SampleType::Float && width == 4 && layout.order == ByteOrder::Little) {
        return decode([](const uint8_t* at) { // The usual case needs no reordering.
            float value = 0;
            std::memcpy(&value, at, sizeof value);
            return value;
        });
    }
    if (layout.type == SampleType::Float && width == 4) {
        return decode([&](const uint8_t* at) { return floatFromBits<float>(uint32_t(code(at))); });
    }
    if (layout.type == SampleType::Float && width == 8) {
        return decode([&](const uint8_t* at) { return float(floatFromBits<double>(code(at))); });
    }
    if (integer && width >= 1 && width <= 8) {
        const uint64_t signFlip = layout.type == SampleType::Unsigned ? uint64_t{1} << 63U : 0;
        return decode(
            [&](const uint8_t* at) { return float(int64_t((code(at) << (64 - 8 * width)) ^ signFlip)) * 0x1p-63F; });
    }
    if (layout.type == SampleType::MuLaw && width == 1) return decode([](const uint8_t* at) { return fromMuLaw(*at); });
    if (layout.type == SampleType::ALaw && width == 1) return decode([](const uint8_t* at) { return fromALaw(*at); });
    throw InputError(
        format("its header claims samples of %zu bits, which this encoding does not have. Export it again", 8 * width));
}

Decoded readPcm(ByteView data, const PcmLayout& layout, double rateHz, uint64_t claimedBytes) {
    Decoded decoded{{rateHz, decodePcm(data, layout)}};
    const uint64_t claimedFrames = claimedBytes / (layout.sampleBytes * layout.channels);
    noteShortfall(decoded, decoded.audio.frames(), double(claimedFrames));
    return decoded;
}

} // namespace earshot
