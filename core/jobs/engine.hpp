#pragma once

#include "jobs/source.hpp"
#include "response/smoother.hpp"

namespace earshot {

/// What jobs keep between them: plans and spectra. It only ever saves time, so a fresh one gives the same results.
class Engine {
public:
    FftCache& ffts() { return ffts_; }

    /// Valid until the next call.
    Smoother& smoother(const Source& source);

    /// Relative to the origin, with the gain applied; raw if there are no settings.
    Spectrum spectrum(const Source& source, const std::optional<SmoothingSettings>& smoothing);
    Timeline timeline(const Source& source, const std::optional<SmoothingSettings>& smoothing);

private:
    struct Entry {
        std::weak_ptr<const Impulse> impulse;
        Framing framing;
        std::unique_ptr<Smoother> smoother;
    };

    void makeRoom(const SharedImpulse& impulse, size_t fftSize);

    FftCache ffts_;
    /// The most recently used comes last.
    std::vector<Entry> entries_;
};

} // namespace earshot
