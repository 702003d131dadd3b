#pragma once

#include "process/stream/sound.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace earshot::process {

/// What is processed: channels of one length, in memory that outlives the processing.
struct Recording {
    double rateHz;
    std::vector<std::span<const float>> channels;
    /// Of the whole, if this is a part. Processing runs at a peak of 1, which makes it independent of gain.
    float peak;

    static Recording of(double rateHz, std::vector<std::span<const float>> channels) {
        float peak = 1e-30F;
        for (const auto& channel : channels) peak = std::max(peak, simd::peak(channel));
        return {rateHz, std::move(channels), peak};
    }

    size_t frames() const { return channels.front().size(); }
    Recording part(size_t first, size_t count) const {
        Recording result = *this;
        for (auto& channel : result.channels) channel = channel.subspan(first, count);
        return result;
    }
    SharedSound sound() const { return soundOf(channels, 1 / peak); }
};

} // namespace earshot::process
