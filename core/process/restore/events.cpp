#include "process/restore/events.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace earshot::process {

std::vector<size_t> findEvents(const Recording& recording) {
    // Steps of 2.5 ms, and a level over the last 80 ms: it starts to rise in the very step that an onset falls in.
    constexpr size_t stepsPerWindow = 32;
    constexpr double forgetting = 0.998;
    constexpr double slowRiseDb = 0.25;
    constexpr double alarmDb = 1.5;
    const auto step = size_t(std::max(0.0025 * recording.rateHz, 1.0));
    const auto powerOver = [&](size_t first, size_t count) {
        count = std::min(count, recording.frames() - first);
        double energy = 0;
        for (const auto& channel : recording.channels) {
            for (const float sample : channel.subspan(first, count)) energy += double(sample) * sample;
        }
        return energy / double(count);
    };
    // Out of digital silence even the slowest swell rises fast in decibels.
    const double floor = 3e-3 * powerOver(0, recording.frames()) + 1e-300;

    std::vector<double> recent(stepsPerWindow, powerOver(0, 4 * step));
    const auto levelDb = [&] {
        return 10 * std::log10(std::accumulate(recent.begin(), recent.end(), 0.0) / stepsPerWindow + floor);
    };
    std::vector<size_t> events;
    double previousDb = levelDb();
    double meanRiseDb = 0;
    double sumDb = 0;
    size_t riseStart = 0;
    bool raised = false;
    for (size_t at = 0; at < recording.frames(); at += step) {
        recent[at / step % stepsPerWindow] = powerOver(at, step);
        const double nowDb = levelDb();
        const double riseDb = nowDb - std::exchange(previousDb, nowDb);
        const double excessDb = riseDb - meanRiseDb - slowRiseDb;
        meanRiseDb = forgetting * meanRiseDb + (1 - forgetting) * riseDb;
        raised = raised && excessDb > 0; // One rise is one event.
        if (sumDb == 0) riseStart = at;
        sumDb = raised ? 0 : std::max(0.0, sumDb + excessDb);
        if (sumDb <= alarmDb) continue;
        if (events.empty() || riseStart > events.back() + 12 * step) events.push_back(riseStart + step / 2);
        raised = true;
    }
    return events;
}

} // namespace earshot::process
