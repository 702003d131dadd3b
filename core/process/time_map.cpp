#include "process/time_map.hpp"

#include <algorithm>
#include <cmath>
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

TimeMap::TimeMap(double ratio, const std::vector<size_t>& attacks, double before, double after) : ratio_(ratio) {
    for (size_t i = 0; i < attacks.size(); ++i) {
        const auto at = double(attacks[i]);
        // At most half of each gap, in the input and in the output.
        const auto share = [&](double gap) {
            return std::min(1.0, 0.5 * gap * std::min(ratio, 1.0) / (before + after));
        };
        const double ahead = before * share(i > 0 ? at - double(attacks[i - 1]) : 1e18);
        const double behind = after * share(i + 1 < attacks.size() ? double(attacks[i + 1]) - at : 1e18);
        knots_.push_back({std::round(at * ratio) - ahead, at - ahead});
        knots_.push_back({std::round(at * ratio) + behind, at + behind});
    }
}

size_t TimeMap::nextKnot(int64_t output) const {
    return size_t(std::upper_bound(knots_.begin(), knots_.end(), double(output),
                                   [](double at, const Knot& knot) { return at < knot.output; }) -
                  knots_.begin());
}

bool TimeMap::holdsAttack(int64_t output) const { return nextKnot(output) % 2 == 1; }

int64_t TimeMap::inputAt(int64_t output) const {
    if (knots_.empty()) return std::llround(double(output) / ratio_);
    const size_t next = nextKnot(output);
    const Knot& from = knots_[next == 0 ? 0 : next - 1];
    const bool between = next > 0 && next < knots_.size();
    const double slope = between ? (knots_[next].input - from.input) / (knots_[next].output - from.output) : 1 / ratio_;
    return std::llround(from.input + slope * (double(output) - from.output));
}

} // namespace earshot::process
