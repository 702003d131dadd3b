#pragma once

#include "dsp/stft.hpp"

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace earshot::process {

/// Processing is a graph of sounds, each made on demand from the ones before it, from the start onward. A sound keeps
/// only what its readers have yet to see. So memory does not grow with length, and no result depends on how much is
/// asked for at a time.
class Sound {
public:
    Sound(size_t channels, int64_t length) : length_(length), held_(channels) {}
    virtual ~Sound() = default;
    Sound(const Sound&) = delete;
    Sound& operator=(const Sound&) = delete;

    size_t channels() const { return held_.size(); }
    /// It is silent before 0 and from here on.
    int64_t length() const { return length_; }

protected:
    /// Makes some more samples, and returns how many are now final.
    virtual int64_t advance() = 0;
    /// The samples of a channel from `first()` on, with zeros added up to `end`.
    std::span<float> room(size_t channel, int64_t end);
    int64_t first() const { return first_; }

private:
    friend class Reader;
    void forget();

    int64_t length_;
    int64_t first_ = 0;
    int64_t final_ = 0;
    std::vector<Samples> held_;
    /// How far each reader has come.
    std::vector<std::weak_ptr<int64_t>> positions_;
};

using SharedSound = std::shared_ptr<Sound>;

/// Reads a sound. All readers of a sound must be made before the first one reads.
class Reader {
public:
    explicit Reader(SharedSound sound);

    const Sound& sound() const { return *sound_; }
    /// Holds that stretch, as far as the sound has it. Valid until the sound is next read. `from` must never go back.
    Excerpt read(size_t channel, int64_t from, int64_t to);
    /// Adds that stretch, times `gain`, to `sum`.
    void addTo(std::span<float> sum, size_t channel, int64_t from, float gain);

private:
    SharedSound sound_;
    std::shared_ptr<int64_t> position_ = std::make_shared<int64_t>(0);
};

/// A sound that is made in plain blocks, channel by channel.
using MakeBlock = std::function<void(size_t channel, int64_t from, std::span<float> silence)>;
SharedSound blocksOf(size_t channels, int64_t length, MakeBlock make);

/// Samples in memory, which must outlive it, times `gain`.
SharedSound soundOf(std::vector<std::span<const float>> channels, float gain);

struct Term {
    SharedSound sound;
    float gain = 1;
};

/// The sum of sounds of one length. A mono one is added to every channel.
SharedSound sumOf(const std::vector<Term>& terms);

/// The same sound, with its energy added to `*energy` as it is read.
SharedSound metered(SharedSound sound, std::shared_ptr<double> energy);

} // namespace earshot::process
