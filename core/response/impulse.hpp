#pragma once

#include "response/sketch.hpp"

#include <memory>
#include <optional>

namespace earshot {

/// One channel of a measurement.
struct Impulse {
    /// The longest response that can be smoothed.
    static constexpr size_t mostSamples = size_t{1} << 22;

    double rateHz = 0;
    /// Measured, or made from `curve` or `sketch` if there is one.
    Samples samples;
    /// The time of the first sample on the measurement's own clock, if its file has one.
    double startSeconds = 0;
    /// Added to the level of its curves, but not to its samples: from dBFS to dB SPL.
    double calibrationDb = 0;
    std::optional<Curve> curve{};
    std::optional<Sketch> sketch{};

    bool isMeasured() const { return !curve && !sketch; }
    /// Set if it came as a curve, directly or through a link.
    std::optional<Extent> extent() const { return curve ? curve->extent() : (sketch ? sketch->extent : std::nullopt); }
    bool hasPhase() const { return extent().value_or(Extent{}).hasPhase; }

    EARSHOT_FIELDS(Impulse, rateHz, samples, startSeconds, calibrationDb, curve, sketch);
};

/// The smoothing that a response really gets: a sketch keeps its own, and a curve with no phase has only power to
/// average.
inline SmoothingSettings smoothingFor(const Impulse& impulse, SmoothingSettings asked) {
    if (impulse.sketch) asked = impulse.sketch->smoothing;
    if (!impulse.hasPhase() && keepsPhase(asked.mode)) asked.mode = Mode::Power;
    return asked;
}

/// Samples never change once read, so they are shared, compared by identity, and sent to a worker only once.
using SharedImpulse = std::shared_ptr<const Impulse>;

inline constexpr NumberSetting rateSetting{"the sample rate", "Hz", 100, 1e7, 48000};
/// Sums of larger samples could overflow.
constexpr float largestSample = 1e20F;

/// How far one calibration lies above another if they are on different scales, such as dB SPL and full scale; else 0.
inline double scaleGapDb(const Impulse& above, const Impulse& below) {
    const double gapDb = above.calibrationDb - below.calibrationDb;
    return std::abs(gapDb) > 40 ? gapDb : 0;
}

} // namespace earshot
