#include "process/stream/sound.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace earshot::process {
namespace {

class Blocks final : public Sound {
public:
    Blocks(size_t channels, int64_t length, MakeBlock make) : Sound(channels, length), make_(std::move(make)) {}

private:
    int64_t advance() override {
        constexpr int64_t blockSamples = 2048;
        const int64_t from = std::exchange(made_, std::min(made_ + blockSamples, length()));
        for (size_t channel = 0; channel < channels(); ++channel)
            make_(channel, from, room(channel, made_).subspan(size_t(from - first())));
        return made_;
    }

    MakeBlock make_;
    int64_t made_ = 0;
};

} // namespace

std::span<float> Sound::room(size_t channel, int64_t end) {
    Samples& samples = held_[channel];
    samples.resize(std::max(samples.size(), size_t(std::max<int64_t>(end - first_, 0))));
    return samples;
}

void Sound::forget() {
    int64_t needed = final_;
    for (const auto& position : positions_) {
        if (const auto alive = position.lock()) needed = std::min(needed, *alive);
    }
    if (2 * (needed - first_) <= int64_t(held_[0].size())) return; // Not yet worth the move.
    for (Samples& samples : held_) samples.erase(samples.begin(), samples.begin() + ptrdiff_t(needed - first_));
    first_ = needed;
}

Reader::Reader(SharedSound sound) : sound_(std::move(sound)) { sound_->positions_.push_back(position_); }

Excerpt Reader::read(size_t channel, int64_t from, int64_t to) {
    Sound& sound = *sound_;
    *position_ = from;
    while (sound.final_ < std::min(to, sound.length_)) {
        sound.forget();
        sound.final_ = std::clamp<int64_t>(sound.advance(), 0, sound.length_);
    }
    return {std::span(sound.held_[channel]).first(size_t(sound.final_ - sound.first_)), sound.first_};
}

void Reader::addTo(std::span<float> sum, size_t channel, int64_t from, float gain) {
    const auto [samples, first] = read(channel, from, from + int64_t(sum.size()));
    const float* part = samples.data() + (from - first);
    size_t i = 0;
    for (; i + simd::lanes <= sum.size(); i += simd::lanes)
        simd::store(&sum[i], simd::load(&sum[i]) + gain * simd::load(part + i));
    for (; i < sum.size(); ++i) sum[i] += gain * part[i];
}

SharedSound blocksOf(size_t channels, int64_t length, MakeBlock make) {
    return std::make_shared<Blocks>(channels, length, std::move(make));
}

SharedSound soundOf(std::vector<std::span<const float>> channels, float gain) {
    const size_t count = channels.size();
    const auto length = int64_t(channels.front().size());
    return blocksOf(count, length,
                    [channels = std::move(channels), gain](size_t channel, int64_t from, std::span<float> block) {
                        std::copy_n(channels[channel].begin() + ptrdiff_t(from), block.size(), block.begin());
                        simd::scale(block, gain);
                    });
}

SharedSound sumOf(const std::vector<Term>& terms) {
    std::vector<std::pair<Reader, float>> parts;
    size_t channels = 1;
    for (const auto& [sound, gain] : terms) {
        parts.emplace_back(Reader(sound), gain);
        channels = std::max(channels, sound->channels());
    }
    return blocksOf(channels, terms.front().sound->length(),
                    [parts](size_t channel, int64_t from, std::span<float> block) mutable {
                        for (auto& [reader, gain] : parts)
                            reader.addTo(block, channel % reader.sound().channels(), from, gain);
                    });
}

SharedSound metered(SharedSound sound, std::shared_ptr<double> energy) {
    Reader reader(std::move(sound));
    return blocksOf(reader.sound().channels(), reader.sound().length(),
                    [reader, energy = std::move(energy)](size_t channel, int64_t from, std::span<float> block) mutable {
                        reader.addTo(block, channel, from, 1);
                        *energy += simd::energy(block);
                    });
}

} // namespace earshot::process
