#pragma once

#include "io/decoded.hpp"

#include <span>
#include <vector>

namespace earshot {

/// Each damaged frame or page costs a search, so their number is limited.
constexpr size_t mostDamagedPlaces = 1000;

[[noreturn]] void refuseAsTooDamaged();

/// Warns that the file breaks off after what was decoded, where nothing tells how much is missing.
void noteBrokenEnd(Decoded& decoded);

/// Gathers what a decoder gives, within the limits, and puts silence where the file is damaged.
class AudioBuilder {
public:
    /// Memory is taken at once only for as many of `claimedFrames` as the file's size makes likely.
    AudioBuilder(double rateHz, size_t channels, double claimedFrames, size_t fileBytes);

    size_t frames() const { return audio_.frames(); }
    void append(std::span<const float> interleaved);
    /// Only a header tells how much was lost, so this throws if that is more than the file could have held.
    void insertSilence(size_t atFrame, double count);
    void dropFrom(size_t frame);

    /// Drops the first `delayFrames`, and warns of the silences by their times.
    Decoded finish(size_t delayFrames = 0) &&;

private:
    struct Silence {
        size_t from;
        size_t to;
    };

    Audio audio_;
    std::vector<Silence> silences_;
    double silentFramesLeft_ = 0;
};

} // namespace earshot
