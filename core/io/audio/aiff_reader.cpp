#include "io/audio/aiff_reader.hpp"

#include "io/audio/header_field.hpp"
#include "io/audio/pcm.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

namespace earshot {
namespace {

PcmLayout aiffLayout(ByteView common, bool compressed) {
    const auto channels = size_t(headerField(common, 0, 2));
    const size_t bytes = (size_t(headerField(common, 6, 2)) + 7) / 8;
    const std::string type = compressed ? lowerCase(asText(common.subspan(18, 4))) : "none";
    const std::map<std::string, PcmLayout> layouts = {
        {"none", {SampleType::Signed, bytes, ByteOrder::Big, channels}},
        {"twos", {SampleType::Signed, bytes, ByteOrder::Big, channels}},
        {"sowt", {SampleType::Signed, bytes, ByteOrder::Little, channels}},
        {"raw ", {SampleType::Unsigned, bytes, ByteOrder::Big, channels}},
        {"in24", {SampleType::Signed, 3, ByteOrder::Big, channels}},
        {"in32", {SampleType::Signed, 4, ByteOrder::Big, channels}},
        {"42ni", {SampleType::Signed, 3, ByteOrder::Little, channels}},
        {"42n1", {SampleType::Signed, 3, ByteOrder::Little, channels}},
        {"23n1", {SampleType::Signed, 4, ByteOrder::Little, channels}},
        {"23ni", {SampleType::Signed, 4, ByteOrder::Little, channels}},
        {"fl32", {SampleType::Float, 4, ByteOrder::Big, channels}},
        {"fl64", {SampleType::Float, 8, ByteOrder::Big, channels}},
        {"ulaw", {SampleType::MuLaw, 1, ByteOrder::Big, channels}},
        {"alaw", {SampleType::ALaw, 1, ByteOrder::Big, channels}}};
    if (layouts.contains(type)) return layouts.at(type);
    throw InputError("it is a compressed AIFC file (\"" + singleLine(type) + "\"). Export it again as PCM or float");
}

} // namespace

bool isAiff(ByteView file) { return hasTag(file, 0, "FORM") && (hasTag(file, 8, "AIFF") || hasTag(file, 8, "AIFC")); }

Decoded readAiff(ByteView file) {
    ByteView common;
    ByteView sound;
    for (size_t at = 12; at + 8 <= file.size() && (common.empty() || sound.empty());) {
        const ByteView rest = file.subspan(at + 8);
        const ByteView body = rest.first(size_t(std::min<uint64_t>(headerField(file, at + 4, 4), rest.size())));
        if (hasTag(file, at, "COMM")) common = body;
        if (hasTag(file, at, "SSND")) sound = body;
        at += 8 + body.size() + body.size() % 2;
    }
    const bool compressed = hasTag(file, 8, "AIFC");
    if (common.size() < (compressed ? 22U : 18U) || sound.size() < 8 || headerField(sound, 0, 4) > sound.size() - 8) {
        refuseBrokenHeader();
    }
    const PcmLayout layout = aiffLayout(common, compressed);
    // An 80-bit float: a sign, 15 bits of exponent, and 64 of mantissa.
    const double rateHz = std::ldexp(double(headerField(common, 10, 8)), int(headerField(common, 8, 2)) - 16383 - 63);
    // The chunk's size counts where the two disagree, as it does on macOS.
    Decoded decoded{{rateHz, decodePcm(sound.subspan(8 + size_t(headerField(sound, 0, 4))), layout)}};
    noteShortfall(decoded, decoded.audio.frames(), double(headerField(common, 2, 4)));
    return decoded;
}

} // namespace earshot
