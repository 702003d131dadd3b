#include "process/stream/sound.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace earshot::process {
namespace {

class BlockSound final : public Sound {
public:
    BlockSound(size_t channels, int64_t length, MakeBlock make) : Sound(channels, length), make_(std::move(make)) {}

private:
    int64_t advance() override {
        constexpr int64_t blockSamples = 256; // Each sound in a chain adds up to this to the latency of live input.
        const int64_t from = std::exchange(computed_, std::min(computed_ + blockSamples, length()));
        for (size_t channel = 0; channel < channels(); ++channel)
            make_(channel, from, writableSamples(channel, computed_).subspan(size_t(from - bufferStart())));
        return computed_;
    }

    MakeBlock make_;
    int64_t computed_ = 0;
};

} // namespace

std::span<float> Sound::writableSamples(size_t channel, int64_t end) {
    Samples& samples = buffers_[channel];
    samples.resize(std::max(samples.size(), size_t(std::max<int64_t>(end - bufferStart_, 0))));
    return samples;
}

void Sound::discardConsumed() {
    int64_t firstNeeded = finished_;
    for (const auto& position : readerPositions_) {
        if (const auto alive = position.lock()) firstNeeded = std::min(firstNeeded, *alive);
    }
    if (2 * (firstNeeded - bufferStart_) <= int64_t(buffers_[0].size()))
        return; // Move the samples only once that frees half the buffer.
    for (Samples& samples : buffers_)
        samples.erase(samples.begin(), samples.begin() + ptrdiff_t(firstNeeded - bufferStart_));
    bufferStart_ = firstNeeded;
}

Reader::Reader(SharedSound sound) : sound_(std::move(sound)) { sound_->readerPositions_.push_back(position_); }

Excerpt Reader::read(size_t channel, int64_t from, int64_t to) {
    Sound& sound = *sound_;
    *position_ = from;
    while (sound.finished_ < std::min(to, sound.length_)) {
        sound.discardConsumed();
        sound.finished_ = std::clamp<int64_t>(sound.advance(), 0, sound.length_);
    }
    return {std::span(sound.buffers_[channel]).first(size_t(sound.finished_ - sound.bufferStart_)), sound.bufferStart_};
}

void Reader::addTo(std::span<float> sum, size_t channel, int64_t from, float gain) {
    const auto [samples, first] = read(channel, from, from + int64_t(sum.size()));
    const float* part = samples.data() + (from - first);
    size_t i = 0;
    for (; i + simd::lanes <= sum.size(); i += simd::lanes)
        simd::store(&sum[i], simd::load(&sum[i]) + gain * simd::load(part + i));
    for (; i < sum.size(); ++i) sum[i] += gain * part[i];
}

SharedSound soundFromBlocks(size_t channels, int64_t length, MakeBlock make) {
    return std::make_shared<BlockSound>(channels, length, std::move(make));
}

SharedSound soundFromSamples(std::vector<std::span<const float>> channels, float gain) {
    const size_t count = channels.size();
    const auto length = int64_t(channels.front().size());
    return soundFromBlocks(
        count, length, [channels = std::move(channels), gain](size_t channel, int64_t from, std::span<float> block) {
            std::copy_n(channels[channel].begin() + ptrdiff_t(from), block.size(), block.begin());
            simd::scale(block, gain);
        });
}

SharedSound sumOf(const std::vector<WeightedSound>& terms) {
    std::vector<std::pair<Reader, float>> parts;
    size_t channels = 1;
    for (const auto& [sound, gain] : terms) {
        parts.emplace_back(Reader(sound), gain);
        channels = std::max(channels, sound->channels());
    }
    return soundFromBlocks(channels, terms.front().sound->length(),
                           [parts](size_t channel, int64_t from, std::span<float> block) mutable {
                               for (auto& [reader, gain] : parts)
                                   reader.addTo(block, channel % reader.sound().channels(), from, gain);
                           });
}

SharedSound withEnergyMeter(SharedSound sound, std::shared_ptr<double> energy) {
    Reader reader(std::move(sound));
    return soundFromBlocks(
        reader.sound().channels(), reader.sound().length(),
        [reader, energy = std::move(energy)](size_t channel, int64_t from, std::span<float> block) mutable {
            reader.addTo(block, channel, from, 1);
            *energy += simd::energy(block);
        });
}

std::vector<SharedSound> channelByChannel(const SharedSound& sound,
                                          const std::function<std::vector<SharedSound>(const SharedSound&)>& split) {
    std::vector<std::vector<Reader>> results;
    for (size_t channel = 0; channel < sound->channels(); ++channel) {
        const std::vector<SharedSound> own = split(
            soundFromBlocks(1, sound->length(),
                            [reader = Reader(sound), channel](size_t, int64_t from, std::span<float> block) mutable {
                                reader.addTo(block, channel, from, 1);
                            }));
        results.resize(own.size());
        for (size_t i = 0; i < own.size(); ++i) results[i].emplace_back(own[i]);
    }
    std::vector<SharedSound> joined(results.size());
    for (size_t i = 0; i < results.size(); ++i) {
        joined[i] =
            soundFromBlocks(sound->channels(), sound->length(),
                            [readers = results[i]](size_t channel, int64_t from, std::span<float> block) mutable {
                                readers[channel].addTo(block, 0, from, 1);
                            });
    }
    return joined;
}

} // namespace earshot::process
