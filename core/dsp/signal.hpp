#pragma once

#include "base/fields.hpp"

#include <vector>

namespace earshot {

using Samples = std::vector<float>;

/// Channels of equal length.
struct Audio {
    double rateHz = 0;
    std::vector<Samples> channels;

    /// Each channel is sized in place: copies of a blank one would touch twice the memory.
    static Audio silence(double rateHz, size_t channels, size_t frames) {
        Audio audio{rateHz, std::vector<Samples>(channels)};
        for (Samples& channel : audio.channels) channel.resize(frames);
        return audio;
    }

    size_t frames() const { return channels.empty() ? 0 : channels.front().size(); }
    EARSHOT_FIELDS(Audio, rateHz, channels);
};

} // namespace earshot
