#include "io/audio/wav_in_parts.hpp"

#include "dsp/simd.hpp"
#include "io/limits.hpp"

namespace earshot {
namespace {

constexpr size_t wavPartBytes = size_t{2} << 20U;

void requireFaultless(bool isFaultless) {
    if (!isFaultless) throw InputError("it cannot be read in parts");
}

} // namespace

std::optional<WavInParts::Part> WavInParts::part(size_t index) const {
    if (index == 0) return Part{0, std::min(fileBytes_, wavPartBytes)};
    if (!place_) return std::nullopt;
    const size_t frameBytes = place_->layout.sampleBytes * place_->layout.channels;
    const size_t step = wavPartBytes / frameBytes * frameBytes;
    const size_t before = (index - 1) * step;
    if (before >= place_->bytes) return std::nullopt;
    return Part{place_->firstByte + before, std::min(step, size_t(place_->bytes) - before)};
}

void WavInParts::start(ByteView head) {
    const auto place = findPcmInWav(head);
    requireFaultless(place && place->bytes <= fileBytes_ - place->firstByte && place->rateHz >= rateSetting.least &&
                     place->rateHz <= rateSetting.most);
    audio_ = {place->rateHz, decodePcm({}, place->layout)};
    const size_t frames = size_t(place->bytes) / (place->layout.sampleBytes * place->layout.channels);
    requireFaultless(frames > 0);
    checkAudioSize(double(frames), place->layout.channels);
    for (Samples& channel : audio_.channels) channel.reserve(frames);
    place_ = place;
}

void WavInParts::add(ByteView part) {
    requireFaultless(part.size() == this->part(added_).value().bytes);
    if (added_++ == 0) return start(part);
    const std::vector<Samples> channels = decodePcm(part, place_->layout);
    for (size_t channel = 0; channel < channels.size(); ++channel) {
        requireFaultless(simd::peak(channels[channel]) <= largestSample);
        audio_.channels[channel].insert(audio_.channels[channel].end(), channels[channel].begin(),
                                        channels[channel].end());
    }
}

} // namespace earshot
