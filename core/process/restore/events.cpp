#include "process/restore/events.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace earshot::process {

std::vector<size_t> findEvents(const Recording& recording) {
    // From the paper: the level of the last 80 ms, in steps of 2 to 5 ms, and the forgetting factor of its mean change.
    // The window ends at the current step, so the level starts to rise in the step that holds the onset.
    constexpr double stepSeconds = 0.0025;
    constexpr size_t stepsPerWindow = 32;
    constexpr double forgettingFactor = 0.998;
    // The paper gives no values for these.
    constexpr double driftDbPerStep = 0.25;
    constexpr double thresholdDb = 1.5;
    constexpr size_t minStepsBetweenEvents = 12;
    const auto step = size_t(std::max(stepSeconds * recording.rateHz, 1.0));
    const auto powerOver = [&](size_t first, size_t count) {
        count = std::min(count, recording.frames() - first);
        double energy = 0;
        for (const auto& channel : recording.channels) {
            for (const float sample : channel.subspan(first, count)) energy += double(sample) * sample;
        }
        return energy / double(count);
    };
    // A floor 25 dB below the mean power. Out of digital silence, even the slowest swell rises fast in decibels.
    const double floorPower = 3e-3 * powerOver(0, recording.frames()) + 1e-300;

    std::vector<double> stepPowers(stepsPerWindow, powerOver(0, 4 * step));
    const auto levelDb = [&] {
        return 10 *
               std::log10(std::accumulate(stepPowers.begin(), stepPowers.end(), 0.0) / stepsPerWindow + floorPower);
    };
    std::vector<size_t> events;
    double previousDb = levelDb();
    double meanRiseDb = 0;
    double cumulativeSumDb = 0;
    size_t riseStart = 0;
    bool inEvent = false;
    for (size_t at = 0; at < recording.frames(); at += step) {
        stepPowers[at / step % stepsPerWindow] = powerOver(at, step);
        const double nowDb = levelDb();
        const double riseDb = nowDb - std::exchange(previousDb, nowDb); // The paper's LEV.
        const double excessDb = riseDb - meanRiseDb - driftDbPerStep;
        meanRiseDb = forgettingFactor * meanRiseDb + (1 - forgettingFactor) * riseDb;
        inEvent = inEvent && excessDb > 0; // The test resumes only when this rise has ended.
        if (cumulativeSumDb == 0) riseStart = at;
        cumulativeSumDb = inEvent ? 0 : std::max(0.0, cumulativeSumDb + excessDb);
        if (cumulativeSumDb <= thresholdDb) continue;
        if (events.empty() || riseStart > events.back() + minStepsBetweenEvents * step)
            events.push_back(riseStart + step / 2);
        inEvent = true;
    }
    return events;
}

} // namespace earshot::process
