#pragma once

#include "model/host.hpp"
#include "share/document.hpp"

namespace earshot {

/// Plays the selected sound itself, with its other channel if that is shown, from a cursor that moves along.
class Playback {
public:
    explicit Playback(Host& host) : host_(host) {}

    bool playing() const { return !channels_.empty(); }
    /// From the file's start.
    double seconds() const { return startSeconds_ + (playing() ? host_.streamSeconds() : 0); }

    void toggle(const Document& document, const Response* response);
    void stop();
    void seek(double seconds);
    /// Stops at the end, or once another sound is selected.
    void follow(const Response* response);

    /// The next second of each channel, or nothing after the end.
    std::vector<Samples> nextChunk();

private:
    void start();

    Host& host_;
    std::vector<SharedImpulse> channels_;
    float gain_ = 1;
    double startSeconds_ = 0;
    size_t nextSample_ = 0;
};

} // namespace earshot
