#include "process/stretch/attacks.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace earshot::process {

std::vector<size_t> findAttacks(const Recording& recording) {
    // The energy of the first difference, which weighs the treble, over 3 ms against its greatest in the 24 ms before.
    // The greatest, because the pulses of a low voice are no attacks.
    constexpr size_t stepsAhead = 2;
    constexpr size_t stepsBack = 16;
    constexpr double leastRise = 3;
    const auto step = size_t(std::max(0.0015 * recording.rateHz, 1.0));
    const double floor = 1e-7 * double(step) * double(recording.peak) * recording.peak;
    const auto energyAt = [&](size_t first) {
        double energy = 0;
        for (const auto& channel : recording.channels) {
            for (size_t i = std::max<size_t>(first, 1); i < std::min(first + step, channel.size()); ++i) {
                const double difference = double(channel[i]) - channel[i - 1];
                energy += difference * difference;
            }
        }
        return energy;
    };
    std::vector<size_t> attacks;
    std::deque<double> sums(stepsAhead + stepsBack, floor);
    double previous = 0;
    double strongest = 0;
    for (size_t at = 0; at < recording.frames(); at += step) {
        const double energy = energyAt(at);
        const double sum = energy + std::exchange(previous, energy) + floor;
        sums.pop_front();
        sums.push_back(sum);
        const double rise = sum / *std::max_element(sums.begin(), sums.end() - stepsAhead);
        const bool near = !attacks.empty() && at < attacks.back() + 2 * stepsBack * step;
        if (rise < leastRise || (near && sum < 8 * strongest)) {
            if (near && at < attacks.back() + 4 * step) strongest = std::max(strongest, sum);
            continue;
        }
        if (near) attacks.pop_back(); // That was only its forerunner.
        attacks.push_back(at);
        strongest = sum;
    }
    return attacks;
}

} // namespace earshot::process
