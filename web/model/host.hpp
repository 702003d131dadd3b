#pragma once

#include "io/bytes.hpp"
#include "response/audition.hpp"

namespace earshot {

enum class Severity : uint8_t { Note, Warning, Error };

/// What the model needs from the page around it.
class Host {
public:
    Host() = default;
    virtual ~Host() = default;
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;

    /// The answer comes back through `JobQueue::receive`, or the worker's end through `JobQueue::workerDied`.
    virtual void sendToWorker(ByteView message) = 0;

    /// Shows a message until it is dismissed, or for a while if it is a note.
    virtual void notify(Severity severity, const std::string& text) = 0;
    virtual void download(const NamedFile& file) = 0;

    /// Browsers allow this only during a click or a key press.
    virtual void openAudio(double rateHz) = 0;
    /// Plays both loops in step, in place of any earlier pair.
    virtual void playLoops(const AuditionLoops& loops) = 0;
    virtual void setLoopGains(double raw, double smoothed) = 0;
    virtual void closeAudio() = 0;
};

} // namespace earshot
