#include "timing.hpp"

#include "dsp/excerpt.hpp"
#include "dsp/units.hpp"
#include "response/derived.hpp"
#include "response/origin.hpp"

#include <algorithm>

namespace earshot::measure {
namespace {

/// The chirps' loudspeaker may be this much nearer than the measured one.
constexpr double chirpLeadSeconds = 0.12;
constexpr double chirpWindowSeconds = 0.42;
/// Crystals differ by a third of this at worst. 128 lost samples look like more.
constexpr double mostDriftPpm = 350;
constexpr double leastLikeness = 0.5;

/// The first arrival of the chirp within `heard`, if it stands out from the noise.
std::optional<double> chirpArrival(const Samples& heard, const Samples& chirp, FftCache& ffts) {
    const auto fft = ffts.get(fftSizeFor(heard.size() + chirp.size()));
    Spectrum matched = paddedSpectrum(heard, *fft);
    multiplyByConjugate(matched, paddedSpectrum(chirp, *fft));
    const Samples levelsDb =
        derived::envelopeDb(std::span<const float>(fft->inverse(matched)).first(heard.size()), ffts);
    const float topDb = *std::max_element(levelsDb.begin(), levelsDb.end());
    Samples sorted = levelsDb;
    std::nth_element(sorted.begin(), sorted.begin() + std::ssize(sorted) / 6, sorted.end());
    if (topDb - sorted[sorted.size() / 6] < 26) return std::nullopt;
    // Above the chirp's own side lobes, and below a direct sound that a reflection outdoes.
    const float onsetDb = topDb - 9;
    size_t peak = 1;
    while (peak + 2 < levelsDb.size() && (levelsDb[peak] < onsetDb || levelsDb[peak + 1] > levelsDb[peak])) ++peak;
    const double bend = levelsDb[peak - 1] - 2 * levelsDb[peak] + levelsDb[peak + 1];
    return double(peak) + (bend < 0 ? (levelsDb[peak - 1] - levelsDb[peak + 1]) / (2 * bend) : 0);
}

} // namespace

Lag lagBetween(const Samples& early, const Samples& late, FrequencyBand band, double rateHz, FftCache& ffts) {
    const auto fft = ffts.get(fftSizeFor(std::max(early.size(), late.size()) * 3 / 2));
    const Spectrum reference = paddedSpectrum(early, *fft);
    Spectrum cross = paddedSpectrum(late, *fft);
    const double binHz = rateHz / double(fft->size());
    const size_t end = std::min(size_t(band.highHz / binHz), cross.bins() - 1);
    const size_t first = std::min(size_t(band.lowHz / binHz), end - 1);
    const double whole =
        std::sqrt(meanPower(reference, first, end) * meanPower(cross, first, end)) * double(end - first);
    if (whole == 0) return {0, 0};
    multiplyByConjugate(cross, reference);
    for (size_t bin = 0; bin < cross.bins(); ++bin) {
        if (bin < first || bin >= end) cross.re[bin] = cross.im[bin] = 0;
    }
    const Samples correlation = fft->inverse(cross);
    const auto peak = size_t(std::max_element(correlation.begin(), correlation.end()) - correlation.begin());
    const double wholeLag = double(peak) - (peak > fft->size() / 2 ? double(fft->size()) : 0);

    // What is left is the slope of the phase, fitted with each bin's magnitude as its weight.
    cross.delay(-wholeLag);
    double slope = 0;
    double weights = 0;
    for (size_t bin = first; bin < end; ++bin) {
        const double radiansPerSample = 2 * pi * double(bin) / double(fft->size());
        const double weight = std::sqrt(std::norm(cross[bin])) * radiansPerSample;
        slope -= weight * std::atan2(cross.im[bin], cross.re[bin]);
        weights += weight * radiansPerSample;
    }
    const double fraction = weights > 0 ? std::clamp(slope / weights, -1.0, 1.0) : 0;
    return {wholeLag + fraction, correlation[peak] * double(fft->size()) / 2 / whole};
}

ChirpTiming timeByChirps(std::span<const float> recording, ptrdiff_t start, const Sweep& sweep, double rateHz,
                         FftCache& ffts) {
    const auto windowAt = [&](double chirpSeconds) {
        return start + ptrdiff_t((chirpSeconds - Sweep::startSeconds - chirpLeadSeconds) * rateHz);
    };
    const auto heardFrom = [&](ptrdiff_t first) {
        Samples heard = excerptOf(recording, first, size_t(chirpWindowSeconds * rateHz));
        fadeEnds(heard, size_t(0.01 * rateHz), size_t(0.1 * rateHz));
        return heard;
    };
    const ptrdiff_t firstWindow = windowAt(Sweep::firstChirpSeconds);
    const ptrdiff_t secondWindow = windowAt(sweep.secondChirpSeconds());
    const Samples first = heardFrom(firstWindow);
    if (firstWindow + ptrdiff_t(0.1 * rateHz) < 0) return {};

    // The room is the same in both chirps, so their likeness peaks at exactly their distance.
    ChirpTiming timing;
    const Lag lag = lagBetween(first, heardFrom(secondWindow), {Sweep::chirpLowHz, Sweep::chirpHighHz}, rateHz, ffts);
    if (lag.likeness >= leastLikeness) {
        const double played = (sweep.secondChirpSeconds() - Sweep::firstChirpSeconds) * rateHz;
        const double ppm = 1e6 * ((double(secondWindow - firstWindow) + lag.samples) / played - 1);
        timing.hasJumped = std::abs(ppm) > mostDriftPpm;
        if (!timing.hasJumped) timing.driftPpm = ppm;
    }
    const double trueRateHz = rateHz * (1 + 1e-6 * timing.driftPpm.value_or(0));
    const auto arrival = chirpArrival(first, sweep.chirpAt(trueRateHz), ffts);
    if (!arrival) return {};
    timing.referenceSample =
        double(firstWindow) + *arrival + (Sweep::startSeconds - Sweep::firstChirpSeconds) * trueRateHz;
    return timing;
}

} // namespace earshot::measure
