#pragma once

#include "jobs/open_job.hpp"
#include "response/combine.hpp"

namespace earshot {

inline constexpr NumberSetting bandLowSetting{"the band's lower edge", "Hz", 1, 1e6, 500};
inline constexpr NumberSetting bandHighSetting{"the band's upper edge", "Hz", 1, 1e6, 2000};

struct FrequencyBand {
    double lowHz = bandLowSetting.initial;
    double highHz = bandHighSetting.initial;

    /// Reads `LOW_HZ:HIGH_HZ`.
    static FrequencyBand parse(std::string_view text);
    EARSHOT_FIELDS(FrequencyBand, lowHz, highHz);
};

/// Each response's mean smoothed level over a band, in dB, with every octave counting alike.
struct LevelJob {
    using Result = std::vector<double>;
    std::vector<Source> sources;
    SmoothingSettings smoothing;
    FrequencyBand band;

    Result run(Engine& engine) const;
    EARSHOT_FIELDS(LevelJob, sources, smoothing, band);
};

/// A new response: the average of unsmoothed ones.
struct AverageJob {
    using Result = Opened;
    std::vector<Source> sources;
    AverageKind kind = AverageKind::Power;

    Opened run(Engine& engine) const;
    EARSHOT_FIELDS(AverageJob, sources, kind);
};

/// A response with a microphone's curve divided out.
struct CalibrateJob {
    using Result = SharedImpulse;

    SharedImpulse impulse;
    SharedImpulse microphone;

    SharedImpulse run(Engine& engine) const;

    EARSHOT_FIELDS(CalibrateJob, impulse, microphone);
};

} // namespace earshot
