#include "room/noise_crossing.hpp"

#include "dsp/excerpt.hpp"

#include <algorithm>
#include <numeric>

namespace earshot::room {
namespace {

double meanOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / double(values.size());
}

size_t stepsIn(double seconds, const Energies& energies) {
    return size_t(std::clamp(std::round(seconds / energies.stepSeconds), 1.0, double(energies.values.size())));
}

/// Through the runs after the loudest, from the first below `topDb` to the last before one falls below `bottomDb`.
std::optional<Line> fallingLine(const Energies& energies, size_t run, double noise, double topDb, double bottomDb) {
    const std::vector<double> levelsDb = meanLevelsDb(energies.values, run, noise);
    const auto loudest = std::max_element(levelsDb.begin(), levelsDb.end());
    auto first = std::find_if(loudest, levelsDb.end(), [&](double each) { return each <= topDb; });
    auto end = std::find_if(first, levelsDb.end(), [&](double each) { return each < bottomDb; });
    // A steep decay has few runs in that range.
    if (end - first < 3) first -= std::min(first - loudest, 3 - (end - first));
    if (end - first < 2 && end != levelsDb.end()) ++end;
    const double seconds = double(run) * energies.stepSeconds;
    const Line line = Line::through(std::span(levelsDb).subspan(size_t(first - levelsDb.begin()), size_t(end - first)),
                                    (double(first - levelsDb.begin()) + 0.5) * seconds, seconds);
    return line.dbPerSecond < 0 ? std::optional(line) : std::nullopt;
}

/// A band's level varies by chance, and less so over many periods of its width.
double steadySeconds(double widthHz) { return 0.005 + 2 / widthHz; }

} // namespace

Line Line::through(std::span<const double> levelsDb, double firstSeconds, double stepSeconds) {
    const auto count = double(levelsDb.size());
    if (count < 2) return {};
    const double middle = (count - 1) / 2;
    double moment = 0;
    for (size_t i = 0; i < levelsDb.size(); ++i) moment += (double(i) - middle) * levelsDb[i];
    const double slope = 12 * moment / (count * (count * count - 1) * stepSeconds);
    return {meanOf(levelsDb) - slope * (firstSeconds + middle * stepSeconds), slope};
}

std::vector<double> meanLevelsDb(std::span<const double> energies, size_t run, double noise) {
    std::vector<double> levelsDb(energies.size() / run);
    for (size_t i = 0; i < levelsDb.size(); ++i)
        levelsDb[i] = powerDb(std::max(meanOf(energies.subspan(i * run, run)) - noise, noise / 10));
    return levelsDb;
}

std::optional<size_t> findFade(const Energies& energies, double widthHz) {
    if (energies.values.empty()) return std::nullopt;
    const size_t shortRun = stepsIn(2 * steadySeconds(widthHz), energies);
    const std::vector<double> fineDb = meanLevelsDb(energies.values, shortRun);
    const double peakDb = *std::max_element(fineDb.begin(), fineDb.end());
    const auto early = fallingLine(energies, shortRun, 0, peakDb - 5, peakDb - 25);
    if (!early) return std::nullopt;
    // Each run would fall by 8 dB or more if the decay went on.
    const size_t run = stepsIn(std::max({-8 / early->dbPerSecond, 20 / widthHz, 0.04}), energies);
    const std::vector<double> levelsDb = meanLevelsDb(energies.values, run);
    for (size_t level = 1; level + 3 < levelsDb.size(); ++level) {
        if (levelsDb[level] > peakDb - 15 || std::abs(levelsDb[level] - levelsDb[level + 2]) > 2) continue;
        const double floorDb = (levelsDb[level + 1] + levelsDb[level + 2]) / 2;
        if (levelsDb.back() > floorDb - 5) return std::nullopt;
        const auto last =
            std::find_if(levelsDb.rbegin(), levelsDb.rend(), [&](double each) { return each >= floorDb - 1; });
        return size_t(levelsDb.rend() - last) * run;
    }
    return std::nullopt;
}

std::optional<size_t> findCommonFade(std::span<const Energies> energies, std::span<const Band> bands) {
    std::vector<size_t> fades;
    for (size_t i = 0; i < bands.size(); ++i) {
        if (const auto fade = findFade(energies[i], bands[i].widthHz()))
            fades.insert(std::lower_bound(fades.begin(), fades.end(), *fade), *fade);
    }
    return 3 * fades.size() > bands.size() ? std::optional(fades[fades.size() / 2]) : std::nullopt;
}

std::optional<NoiseCrossing> NoiseCrossing::find(const Energies& energies, double widthHz) {
    const std::span<const double> values = energies.values;
    constexpr size_t leastSteps = 20;
    if (values.size() < leastSteps) return std::nullopt;
    const size_t lastTenth = values.size() - values.size() / 10;
    const double endSeconds = double(values.size()) * energies.stepSeconds;
    double noise = meanOf(values.subspan(lastTenth));
    auto line = fallingLine(energies, stepsIn(std::min(2 * steadySeconds(widthHz), endSeconds / 8), energies), 0,
                            HUGE_VAL, powerDb(noise) + 10);
    if (!line) return std::nullopt;
    const auto secondsAt = [&](double levelDb) { return (levelDb - line->startDb) / line->dbPerSecond; };
    const auto runFor = [&] {
        return stepsIn(std::min(std::max(-2 / line->dbPerSecond, steadySeconds(widthHz)), endSeconds / 8), energies);
    };
    for (int round = 0; round < 5; ++round) {
        noise = meanOf(values.subspan(std::min(stepsIn(secondsAt(powerDb(noise) - 10), energies), lastTenth)));
        line = fallingLine(energies, runFor(), noise, powerDb(noise) + 25, powerDb(noise) + 5).value_or(*line);
    }
    // Taking a decay's own end for noise would steepen the line, so this test subtracts nothing.
    const Line plain = fallingLine(energies, runFor(), 0, powerDb(noise) + 30, powerDb(noise) + 10).value_or(*line);
    if (plain.at(0.95 * endSeconds) < powerDb(meanOf(values.subspan(lastTenth))) - 3)
        return NoiseCrossing{stepsIn(secondsAt(powerDb(noise)), energies), noise, *line};
    line = fallingLine(energies, runFor(), 0, powerDb(noise) + 25, -HUGE_VAL).value_or(*line);
    return NoiseCrossing{std::min(stepsIn(secondsAt(powerDb(noise)), energies), values.size()), 0, *line};
}

} // namespace earshot::room
