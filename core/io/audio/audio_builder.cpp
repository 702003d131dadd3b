#include "io/audio/audio_builder.hpp"

#include "io/audio/header_field.hpp"
#include "io/limits.hpp"

#include <algorithm>
#include <string>

namespace earshot {

void refuseAsTooDamaged() { throw InputError("it is too badly damaged to be read. Copy or export it again"); }

void noteBrokenEnd(Decoded& decoded) {
    const Audio& audio = decoded.audio;
    if (audio.frames() == 0) refuseBrokenHeader();
    decoded.warnings.push_back(format("it is cut off or damaged after %.3f s. What it holds until then was read",
                                      double(audio.frames()) / audio.rateHz));
}

AudioBuilder::AudioBuilder(double rateHz, size_t channels, double claimedFrames, size_t fileBytes)
    : audio_{rateHz, {}} {
    constexpr double likelySamplesPerByte = 64;
    // A few bytes may hold a whole block of quiet.
    constexpr double longestBlockFrames = 65536;
    checkAudioSize(claimedFrames, channels);
    const double likelyFrames = likelySamplesPerByte * double(fileBytes) / double(channels);
    silentFramesLeft_ = likelyFrames + longestBlockFrames;
    audio_.channels.resize(channels);
    for (Samples& samples : audio_.channels) samples.reserve(size_t(std::min(claimedFrames, likelyFrames)));
}

void AudioBuilder::append(std::span<const float> interleaved) {
    const size_t channels = audio_.channels.size();
    const size_t first = frames();
    const size_t count = interleaved.size() / channels;
    checkAudioSize(double(first + count), channels);
    for (size_t channel = 0; channel < channels; ++channel) {
        Samples& samples = audio_.channels[channel];
        samples.resize(first + count);
        for (size_t i = 0; i < count; ++i) samples[first + i] = interleaved[i * channels + channel];
    }
}

void AudioBuilder::insertSilence(size_t atFrame, double count) {
    if (count < 1) return;
    silentFramesLeft_ -= count;
    if (silentFramesLeft_ < 0) refuseAsTooDamaged();
    checkAudioSize(double(frames()) + count, audio_.channels.size());
    for (Samples& samples : audio_.channels) samples.insert(samples.begin() + ptrdiff_t(atFrame), size_t(count), 0);
    if (silences_.empty() || silences_.back().to != atFrame) silences_.push_back({atFrame, atFrame});
    silences_.back().to += size_t(count);
}

void AudioBuilder::dropFrom(size_t frame) {
    for (Samples& samples : audio_.channels) samples.resize(std::min(frame, samples.size()));
}

Decoded AudioBuilder::finish(size_t delayFrames) && {
    constexpr size_t mostListed = 3;
    if (silences_.size() == 1 && silences_[0].from == 0 && silences_[0].to >= frames()) refuseAsTooDamaged();
    delayFrames = std::min(delayFrames, frames());
    for (Samples& samples : audio_.channels) samples.erase(samples.begin(), samples.begin() + ptrdiff_t(delayFrames));
    const auto seconds = [&](size_t frame) {
        return double(std::max(frame, delayFrames) - delayFrames) / audio_.rateHz;
    };
    std::string places;
    for (const Silence& silence : std::span(silences_).first(std::min(silences_.size(), mostListed)))
        places +=
            format("%sfrom %.3f to %.3f s", places.empty() ? "" : ", ", seconds(silence.from), seconds(silence.to));
    if (silences_.size() > mostListed) places += format(", and later too: in %zu places in all", silences_.size());
    Decoded decoded{std::move(audio_)};
    if (!places.empty())
        decoded.warnings.push_back("it is damaged " + places + ". Silence stands there, so the rest keeps its time");
    return decoded;
}

} // namespace earshot
