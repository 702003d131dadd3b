#pragma once

#include "base/fields.hpp"

#include <vector>

namespace earshot {

using Samples = std::vector<float>;

/// Channels of equal length.
struct Audio {
    double rateHz = 0;
    std::vector<Samples> channels;

    size_t frames() const { return channels.empty() ? 0 : channels.front().size(); }
    EARSHOT_FIELDS(Audio, rateHz, channels);
};

} // namespace earshot
