#include "io/analysers/float_files.hpp"

#include "io/audio/pcm.hpp"

#include <algorithm>
#include <cstring>

namespace earshot {
namespace {

ByteView headerOf(ByteView file, size_t bytes) {
    if (file.size() < bytes) throw InputError("it is cut off before its samples begin. Copy or save it again");
    return file.first(bytes);
}

Decoded floatsAfter(ByteView data, double rateHz, uint64_t claimedFrames) {
    data = data.first(size_t(std::min<uint64_t>(data.size(), claimedFrames * sizeof(float))));
    Decoded decoded;
    Samples samples = std::move(decodePcm(data, {SampleType::Float, sizeof(float), ByteOrder::Little, 1}).front());
    noteShortfall(decoded, samples.size(), double(claimedFrames));
    decoded.measurements.push_back({"", {rateHz, std::move(samples)}});
    return decoded;
}

} // namespace

std::optional<Decoded> readPirOrTim(ByteView file) {
    const auto word = [](ByteView header, size_t at) { return readUnsigned(&header[at], 4, ByteOrder::Little); };
    if (hasTag(file, 0, {"PIR\0", 4})) {
        const ByteView header = headerOf(file, 80);
        return floatsAfter(file.subspan(header.size()), double(word(header, 24)), word(header, 28));
    }
    if (!hasTag(file, 0, "\xcd\xab\xff\xff")) return std::nullopt;
    const ByteView header = headerOf(file, 14);
    float intervalMs = 0;
    std::memcpy(&intervalMs, &header[6], sizeof intervalMs);
    return floatsAfter(file.subspan(header.size()), rateOfInterval(double(intervalMs) / 1000), word(header, 10));
}

} // namespace earshot
