#include "assessment.hpp"

#include "dsp/excerpt.hpp"
#include "dsp/units.hpp"

#include <algorithm>
#include <numbers>

namespace earshot::measure {
namespace {

/// The band's edge rings ahead of the arrival, and the bass rises slowly.
constexpr double leadSeconds = 0.1;
/// Signal and noise are compared over windows of this length.
constexpr double comparedSeconds = 0.25;
constexpr double leastUsableSnrDb = 12;

/// Spectra of stretches of a deconvolved channel, at times from its arrival.
struct Windows {
    const Samples& lags;
    size_t arrival;
    double rateHz;
    FftCache& ffts;

    Spectrum over(double fromSeconds, double seconds, double fadeInSeconds) const {
        Samples part = excerptOf(lags, ptrdiff_t(arrival) + ptrdiff_t(fromSeconds * rateHz), size_t(seconds * rateHz));
        fadeEnds(part, size_t(fadeInSeconds * rateHz), part.size() / 8);
        const auto fft = ffts.get(fftSizeFor(std::max(part.size(), size_t(0.5 * rateHz))));
        return paddedSpectrum(std::move(part), *fft);
    }
};

/// Before the arrival lies the second harmonic's decay, and late in the response the room's. The quieter one counts.
Series noiseOf(const Windows& windows, const Take& take, const Played& played) {
    const double fadeSeconds = comparedSeconds / 8;
    const double gapSeconds = 0.85 * played.secondsPerNeper.value_or(1) * std::log(2);
    const double beforeSeconds = std::clamp(gapSeconds - leadSeconds, 0.03, comparedSeconds);
    const Spectrum before =
        windows.over(-std::min(gapSeconds, leadSeconds + beforeSeconds), beforeSeconds, beforeSeconds / 8);
    const Spectrum late = windows.over(played.completeSeconds() - comparedSeconds - 0.02, comparedSeconds, fadeSeconds);
    constexpr double lowestHz = 1000.0 / 64;
    Series noiseDb{lowestHz, std::numbers::ln2 / 3, true, {}};
    for (size_t third = 0; noiseDb.position(double(third)) < 0.48 * played.rateHz; ++third) {
        const double hz = noiseDb.position(double(third));
        // In the bass a third holds too few bins for a steady estimate.
        const double octaves = std::max(1.0 / 3, std::min(30 / hz, 1.0));
        const double early = bandPower(before, played.rateHz, hz, octaves) * comparedSeconds / beforeSeconds;
        noiseDb.values.push_back(
            float(powerDb(take.hasTail ? std::min(early, bandPower(late, played.rateHz, hz, octaves)) : early)));
    }
    return noiseDb;
}

/// The usable band is the longest run of thirds that stand clear of the noise, with single gaps.
void rateNoise(Findings& findings, const Spectrum& signal, const Take& take, double rateHz) {
    const Series& noiseDb = findings.noiseDb;
    std::vector<double> levelsDb(noiseDb.values.size(), silenceDb);
    for (size_t i = 0; i < levelsDb.size(); ++i) {
        const double hz = noiseDb.position(double(i));
        if (hz >= 0.95 * take.band.lowHz && hz <= 1.05 * take.band.highHz)
            levelsDb[i] = powerDb(bandPower(signal, rateHz, hz, 1.0 / 3));
    }
    // Without any noise, what is left 80 dB down is the windows' own leakage.
    const double leastDb = *std::max_element(levelsDb.begin(), levelsDb.end()) - 80;
    std::vector<size_t> run;
    std::vector<size_t> longest;
    for (size_t i = 0; i < levelsDb.size(); ++i) {
        if (levelsDb[i] < std::max(noiseDb.values[i] + leastUsableSnrDb, leastDb)) continue;
        if (!run.empty() && i > run.back() + 2) run.clear();
        run.push_back(i);
        if (run.size() > longest.size()) longest = run;
    }
    if (longest.size() < 4) return;
    findings.usable = {std::max(noiseDb.position(double(longest.front())), take.band.lowHz),
                       std::min(noiseDb.position(double(longest.back())), take.band.highHz)};
    double topDb = silenceDb;
    for (const size_t i : longest) topDb = std::max(topDb, levelsDb[i]);
    std::vector<double> ratiosDb;
    for (const size_t i : longest) {
        if (levelsDb[i] > topDb - 20) ratiosDb.push_back(levelsDb[i] - noiseDb.values[i]);
    }
    std::sort(ratiosDb.begin(), ratiosDb.end());
    constexpr double floatRangeDb = 140;
    findings.snrDb = std::min(ratiosDb[ratiosDb.size() / 2], floatRangeDb);
}

/// A timing chirp without its sweep passes for the sweep's treble, but comes out as a long tone with no arrival.
bool isChirpAlone(const Findings& findings, const Windows& windows) {
    constexpr double leastCrestFactor = 7;
    const Samples early = excerptOf(windows.lags, ptrdiff_t(windows.arrival), size_t(comparedSeconds * windows.rateHz));
    return findings.usable.lowHz > Sweep::chirpLowHz / 2 &&
           simd::peak(early) < leastCrestFactor * std::sqrt(simd::energy(early) / double(early.size()));
}

/// A sweep of another speed keeps step with Earshot's for an octave or so, and seems to start before the recording.
bool isOtherSweep(const Findings& findings) {
    return findings.faults.cutOff && !findings.heardChirp && findings.usable.highHz < 8 * findings.usable.lowHz;
}

/// Harmonic k lies L ln k ahead of the arrival, and is read at k times the frequency that was played.
Distortion distortionOf(const Windows& windows, const Findings& findings, const Played& played, double topHz) {
    constexpr double pointsPerOctave = 12;
    constexpr double smoothingOctaves = 1.0 / 6;
    constexpr double leastOverNoise = 4;
    const double secondsPerNeper = *played.secondsPerNeper;
    const double firstHz =
        1000 * std::exp2(std::ceil(pointsPerOctave * std::log2(findings.usable.lowHz / 1000)) / pointsPerOctave);
    Series grid{firstHz, std::numbers::ln2 / pointsPerOctave, true, {}};
    grid.values.resize(size_t(std::max(0.0, grid.index(std::min(findings.usable.highHz, topHz / 2)) + 1)), NAN);

    Distortion distortion{grid};
    const Spectrum fundamental = windows.over(-0.03, 0.65, 0.015);
    for (size_t i = 0; i < grid.values.size(); ++i)
        distortion.fundamentalDb.values[i] =
            float(powerDb(bandPower(fundamental, played.rateHz, grid.position(double(i)), smoothingOctaves)));
    for (size_t index = 0; index < harmonicCount; ++index) {
        const auto order = double(index + 2);
        const double aheadSeconds = std::min(0.03, 0.15 * secondsPerNeper * std::log((order + 1) / order));
        const double seconds = std::min(0.65, 0.9 * secondsPerNeper * std::log(order / (order - 1)));
        const Spectrum harmonic =
            windows.over(-secondsPerNeper * std::log(order) - aheadSeconds, seconds, aheadSeconds / 2);
        Series& levelsDb = distortion.harmonicsDb[index] = grid;
        Series& floorDb = distortion.noiseDb[index] = grid;
        for (size_t i = 0; i < grid.values.size() && order * grid.position(double(i)) < 0.94 * topHz; ++i) {
            const double hz = order * grid.position(double(i));
            const double noise = std::pow(10, findings.noiseDb.at(hz).value_or(findings.noiseDb.values.back()) / 10) *
                                 seconds / comparedSeconds;
            const double power = bandPower(harmonic, played.rateHz, hz, smoothingOctaves);
            floorDb.values[i] = float(powerDb(noise)) - distortion.fundamentalDb.values[i];
            if (power > leastOverNoise * noise)
                levelsDb.values[i] = float(powerDb(power - noise)) - distortion.fundamentalDb.values[i];
        }
    }
    return distortion;
}

} // namespace

Measurement assess(const Take& take, size_t channel, const Played& played, FftCache& ffts) {
    const double rateHz = played.rateHz;
    const Samples& lags = take.channels.at(channel);
    const auto lead =
        size_t(std::clamp(played.secondsPerNeper.value_or(1) * std::log(2) / 2, 0.03, leadSeconds) * rateHz);
    const size_t first = take.arrival - lead;
    Measurement result{{rateHz, excerptOf(lags, ptrdiff_t(first), lead + size_t(played.responseSeconds() * rateHz))},
                       {take.faults}};
    fadeEnds(result.impulse.samples, lead / 4, size_t(0.05 * rateHz));
    result.impulse.startSeconds = (double(first) - take.reference.value_or(double(take.arrival))) / rateHz;

    Findings& findings = result.findings;
    findings.peakDb = toDb(take.peak);
    findings.driftPpm = take.driftPpm;
    findings.heardChirp = take.reference.has_value();
    findings.repeats = take.repeats;
    const Windows windows{lags, take.arrival, rateHz, ffts};
    findings.noiseDb = noiseOf(windows, take, played);
    rateNoise(findings, windows.over(-0.03, comparedSeconds, 0.015), take, rateHz);
    if (played.sweep && (isChirpAlone(findings, windows) || isOtherSweep(findings))) findings.usable = {0, 0};
    // Another program's sweep ends where its response does.
    const double topHz = played.sweep ? take.band.highHz : findings.usable.highHz;
    if (played.secondsPerNeper && result.isUsable())
        findings.distortion = distortionOf(windows, findings, played, topHz);
    return result;
}

} // namespace earshot::measure
