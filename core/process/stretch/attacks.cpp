#include "process/stretch/attacks.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace earshot::process {

std::vector<size_t> findAttacks(const Recording& recording) {
    // Compares the energy of the first difference, which stresses the treble, over 3 ms with its maximum in the 24 ms
    // before. Against the mean, the pitch pulses of a low voice would count as attacks.
    constexpr size_t stepsAhead = 2;
    constexpr size_t stepsBack = 16;
    constexpr double minRise = 3;
    // Soon after an attack, a rise counts only if it has this many times the energy.
    constexpr double replacementRatio = 8;
    const auto step = size_t(std::max(0.0015 * recording.rateHz, 1.0));
    const double floorEnergy = 1e-7 * double(step) * double(recording.peak) * recording.peak;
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
    std::deque<double> sums(stepsAhead + stepsBack, floorEnergy);
    double previous = 0;
    double attackEnergy = 0;
    for (size_t at = 0; at < recording.frames(); at += step) {
        const double energy = energyAt(at);
        const double sum = energy + std::exchange(previous, energy) + floorEnergy;
        sums.pop_front();
        sums.push_back(sum);
        const double rise = sum / *std::max_element(sums.begin(), sums.end() - stepsAhead);
        const bool soonAfterAttack = !attacks.empty() && at < attacks.back() + 2 * stepsBack * step;
        if (rise < minRise || (soonAfterAttack && sum < replacementRatio * attackEnergy)) {
            if (soonAfterAttack && at < attacks.back() + 4 * step) attackEnergy = std::max(attackEnergy, sum);
            continue;
        }
        if (soonAfterAttack) attacks.pop_back(); // The much stronger attack replaces the one just before it.
        attacks.push_back(at);
        attackEnergy = sum;
    }
    return attacks;
}

} // namespace earshot::process
