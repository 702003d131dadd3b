#pragma once

#include "response/source_curve.hpp"

#include <vector>

namespace earshot {

inline constexpr NumberSetting alignmentReachSetting{"the search's reach", "ms", 0.01, 100, 20};

/// A setting of the moved response, and how far the pair's sum then falls short of their added magnitudes: a mean of
/// dB over log frequency.
struct DelayAndPolarity {
    double delayMs = 0;
    bool inverted = false;
    double lossDb = 0;

    EARSHOT_FIELDS(DelayAndPolarity, delayMs, inverted, lossDb);
};

struct TimeAlignment {
    DelayAndPolarity present;
    /// The best, and then the runners-up: of the other polarity, or about a period away.
    std::vector<DelayAndPolarity> proposals;
    /// Whether both peak at the same instant, as files do that were each cut at their own peak.
    bool clockIsDoubtful = false;

    EARSHOT_FIELDS(TimeAlignment, present, proposals, clockIsDoubtful);
};

inline constexpr const char* doubtfulClockText =
    "two responses peak at the same instant. If each was cut at its own peak, they share no clock, and the delay "
    "between them is lost. Measure them with a timing reference";

/// Finds the delay, within `reachMs` of its present one, and the polarity with which `moved` adds best to the others.
struct TimeAlignmentJob {
    using Result = TimeAlignment;

    std::vector<Source> fixed;
    Source moved;
    FrequencyBand band;
    double reachMs = alignmentReachSetting.initial;
    /// The first fixed one and the moved one before any filter shifted their peaks, if one did.
    SharedImpulse fixedAsMeasured{};
    SharedImpulse movedAsMeasured{};

    Result run(Engine& engine) const;

    EARSHOT_FIELDS(TimeAlignmentJob, fixed, moved, band, reachMs, fixedAsMeasured, movedAsMeasured);
};

} // namespace earshot
