#include "spectrogram/transience.hpp"

namespace earshot::spectrogram {
namespace {

constexpr size_t filterReach = 3;

/// The eighth root of each band's mean square, frame after frame.
Samples bandEnergies(const Signal& signal, const Resolution& window, Steps frames, const std::vector<double>& edgesHz,
                     FftCache& ffts) {
    PowerFrames powers(signal, window, 1, ffts);
    const size_t bands = edgesHz.size() - 1;
    const auto hop = int64_t(window.length / 2);
    Samples energies((frames.count + simd::lanes) * bands);
    for (size_t frame = 0; frame < frames.count; frame += simd::lanes) {
        const int64_t centre = (frames.first + int64_t(frame)) * hop;
        const auto bins = powers.at({centre, centre + hop, centre + 2 * hop, centre + 3 * hop});
        for (size_t band = 0; band < bands; ++band) {
            const auto binAt = [&](double hz) {
                return std::min(size_t(std::lround(hz / powers.binHz())), bins.size() - 1);
            };
            const size_t first = binAt(edgesHz[band]);
            simd::F4 sum = {};
            for (size_t bin = first; bin < std::max(first + 1, binAt(edgesHz[band + 1])); ++bin) sum += bins[bin];
            const simd::F4 root = simd::sqrt(simd::sqrt(simd::sqrt(sum / float(bins.size()))));
            for (size_t lane = 0; lane < simd::lanes; ++lane) energies[(frame + lane) * bands + band] = root[lane];
        }
    }
    return energies;
}

} // namespace

Lattice measureTransience(const Signal& signal, double fromSeconds, double toSeconds, FftCache& ffts) {
    const Resolution window = ladderOf(Preset::Music, signal.rateHz).front();
    const double stepSeconds = double(window.length) / 2 / signal.rateHz;
    const Steps times = Steps::enclosing(fromSeconds, toSeconds, stepSeconds);
    const std::vector<double> edgesHz = criticalBandEdgesHz(signal.rateHz / 2, 1);
    const size_t bands = edgesHz.size() - 1;
    const Samples energies = bandEnergies(
        signal, window, {times.first - int64_t(filterReach), times.count + 2 * filterReach}, edgesHz, ffts);

    std::vector<double> centresHz(bands);
    for (size_t band = 0; band < bands; ++band) centresHz[band] = (edgesHz[band] + edgesHz[band + 1]) / 2;
    Lattice transience(stepSeconds, times, std::move(centresHz), 1);
    for (size_t time = 0; time < times.count; ++time) {
        for (size_t band = 0; band < bands; ++band) {
            const auto energyAt = [&](size_t frame) { return energies[frame * bands + band]; };
            float rise = 0;
            for (size_t away = 1; away <= filterReach; ++away) {
                rise += energyAt(time + filterReach + away) - energyAt(time + filterReach - away);
            }
            transience.at(time, 0)[band] = rise >= 0 ? rise : -rise / 10;
        }
    }
    return transience;
}

float transientShare(float transience, double hz) {
    // T1 clears the flutter of noise, which is less in a wide band.
    return std::clamp(transience / float(std::max(0.08, 25 / criticalBandwidthHz(hz))) - 1, 0.F, 1.F);
}

Lattice weightsByTransience(const Signal& signal, std::span<const Resolution> ladder, const Columns& columns,
                            FftCache& ffts) {
    constexpr double longestUpToHz = 4000;
    const double marginSeconds = double(ladder.back().length) / signal.rateHz;
    const Lattice transience =
        measureTransience(signal, columns.start - marginSeconds, columns.end() + marginSeconds, ffts);
    const double stepSeconds = transience.stepSeconds;
    Lattice weights(stepSeconds, Steps::enclosing(columns.start, columns.end(), stepSeconds), transience.bandsHz,
                    ladder.size());
    const auto offset = size_t(weights.times.first - transience.times.first);
    for (size_t time = 0; time < weights.times.count; ++time) {
        for (size_t band = 0; band < weights.bandsHz.size(); ++band) {
            // From the short end: what a window may keep, the next longer one takes from it.
            float kept = 1;
            float highest = 0;
            size_t away = 0;
            const size_t usable = ladder.size() - (weights.bandsHz[band] > longestUpToHz ? 1 : 0);
            for (size_t window = 1; window < usable; ++window) {
                const double reachSeconds = 0.4 * double(ladder[window].length) / signal.rateHz;
                for (; double(away) * stepSeconds <= reachSeconds; ++away) {
                    highest = std::max({highest, transience.at(offset + time + away, 0)[band],
                                        transience.at(offset + time - away, 0)[band]});
                }
                const float steady = 1 - transientShare(highest, weights.bandsHz[band]);
                weights.at(time, window - 1)[band] = kept - steady;
                kept = steady;
            }
            weights.at(time, usable - 1)[band] = kept;
        }
    }
    return weights;
}

} // namespace earshot::spectrogram
