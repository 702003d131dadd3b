#include "model/playback.hpp"

namespace earshot {

void Playback::toggle(const Document& document, const Response* response) {
    if (playing() || response == nullptr) return stop();
    channels_ = {response->impulse};
    float peak = response->peak;
    if (const Response* partner = document.find(response->partner); partner != nullptr && partner->visible) {
        channels_.insert(partner->id < response->id ? channels_.begin() : channels_.end(), partner->impulse);
        peak = std::max(peak, partner->peak);
    }
    constexpr float playedPeak = 0.35F; // Files come at any level.
    gain_ = playedPeak / std::max(peak, 1e-30F);
    if (startSeconds_ >= response->seconds()) startSeconds_ = 0;
    start();
}

void Playback::start() {
    const double rateHz = channels_.front()->rateHz;
    nextSample_ = size_t(startSeconds_ * rateHz);
    host_.startStream(rateHz);
}

void Playback::stop() {
    if (!playing()) return;
    startSeconds_ = seconds();
    channels_.clear();
    host_.closeAudio();
}

void Playback::seek(double seconds) {
    startSeconds_ = std::max(seconds, 0.0);
    if (playing()) start();
}

void Playback::follow(const Response* response) {
    if (!playing()) return;
    const bool selected = response != nullptr && std::count(channels_.begin(), channels_.end(), response->impulse) > 0;
    if (selected && seconds() < response->seconds()) return;
    stop();
    startSeconds_ = 0;
}

std::vector<Samples> Playback::nextChunk() {
    std::vector<Samples> chunk;
    for (const SharedImpulse& channel : channels_) {
        if (nextSample_ >= channel->samples.size()) return {};
        const auto rest = std::span(channel->samples).subspan(nextSample_);
        const auto part = rest.first(std::min(rest.size(), size_t(channel->rateHz)));
        simd::scale(chunk.emplace_back(part.begin(), part.end()), gain_);
    }
    if (!chunk.empty()) nextSample_ += chunk.front().size();
    return chunk;
}

} // namespace earshot
