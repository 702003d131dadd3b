#include "take.hpp"

#include "dsp/excerpt.hpp"
#include "dsp/resample.hpp"
#include "measure/inverse.hpp"
#include "measure/search.hpp"
#include "measure/timing.hpp"
#include "response/origin.hpp"

#include <algorithm>

namespace earshot::measure {
namespace {

/// The search finds the loudest part of the response, which may follow its arrival by this much.
constexpr double slackSeconds = 0.3;

/// Room for the fifth harmonic, and for a stretch of noise.
double secondsBefore(const Played& played) {
    return slackSeconds + 0.5 + played.secondsPerNeper.value_or(0) * std::log(5);
}

/// The part of a channel that the stimulus and its decay fill, which for an own sweep lies between the chirps.
struct Stretch {
    ptrdiff_t first;
    size_t count;

    Stretch(const Played& played, ptrdiff_t start) {
        const double aheadSeconds = played.sweep ? slackSeconds : secondsBefore(played);
        const double tailSeconds = played.sweep ? played.completeSeconds() : played.responseSeconds();
        first = start - ptrdiff_t(aheadSeconds * played.rateHz);
        count = played.samples.size() + size_t((aheadSeconds + tailSeconds) * played.rateHz);
    }

    std::span<const float> of(std::span<const float> channel) const {
        const auto from = size_t(std::clamp<ptrdiff_t>(first, 0, std::ssize(channel)));
        return channel.subspan(from,
                               size_t(std::clamp<ptrdiff_t>(first + ptrdiff_t(count), 0, std::ssize(channel))) - from);
    }
};

/// Breaks while the stimulus plays, but for those that it has itself.
std::vector<double> dropoutsIn(std::span<const float> channel, const Played& played, ptrdiff_t start) {
    const auto edge = ptrdiff_t(0.06 * played.rateHz);
    const ptrdiff_t first = std::clamp<ptrdiff_t>(start + edge, 0, std::ssize(channel));
    const ptrdiff_t end = std::clamp(start + std::ssize(played.samples) - edge, first, std::ssize(channel));
    const std::vector<size_t> breaks = findBreaks(channel.subspan(size_t(first), size_t(end - first)), played.rateHz);
    const std::vector<size_t> own =
        played.sweep || breaks.empty() ? std::vector<size_t>{} : findBreaks(played.samples, played.rateHz);
    std::vector<double> seconds;
    for (const size_t each : breaks) {
        const ptrdiff_t at = first + ptrdiff_t(each);
        if (std::none_of(own.begin(), own.end(),
                         [&](size_t its) { return std::abs(start + ptrdiff_t(its) - at) < 2 * edge; }))
            seconds.push_back(double(at) / played.rateHz);
    }
    return seconds;
}

void findFaults(Take& take, const Channels& recording, const Played& played, ptrdiff_t start) {
    for (const auto channel : recording) {
        const auto heard = Stretch(played, start).of(channel);
        take.peak = std::max(take.peak, simd::peak(heard));
        // Clipping breaks the waveform too.
        const bool clipped = isClipped(heard);
        take.faults.add({clipped, clipped ? std::vector<double>{} : dropoutsIn(channel, played, start)});
    }
    const ptrdiff_t length = std::ssize(played.samples);
    const ptrdiff_t first = std::clamp<ptrdiff_t>(-start, 0, length);
    const ptrdiff_t end = std::clamp(std::ssize(recording.front()) - start, first, length);
    // Many recordings start and stop with the stimulus, and so lose a moment of it to the delay.
    const double heardEnergy = simd::energy(std::span(played.samples).subspan(size_t(first), size_t(end - first)));
    take.faults.cutOff = heardEnergy < 0.98 * simd::energy(played.samples);
    take.hasTail = double(std::ssize(recording.front()) - start - length) >= played.completeSeconds() * played.rateHz;
    take.band = {0, played.rateHz / 2};
    if (const auto& sweep = played.sweep)
        take.band = {sweep->hzAt(double(first) / played.rateHz),
                     std::min(sweep->hzAt(double(end) / played.rateHz), take.band.highHz)};
}

/// Sample `before` of each channel is the lag `start`.
std::vector<Samples> deconvolved(const Channels& recording, const Played& played, const Samples& stimulus,
                                 ptrdiff_t start, size_t before, FftCache& ffts) {
    const Stretch stretch(played, start);
    const auto after = size_t((slackSeconds + played.responseSeconds()) * played.rateHz);
    // A sweep's inverse is as short as the sweep. That of noise is not, and needs all the padding.
    const auto fft = ffts.get(checkedFftSize(fftSizeFor(
        stretch.count + (played.sweep ? std::max(before, after) : std::max(stimulus.size(), before + after)))));
    const Spectrum inverse =
        regularisedInverse(paddedSpectrum(stimulus, *fft), played.rateHz, played.sweep ? 0.04 : 3e-4);
    std::vector<Samples> channels;
    for (const auto channel : recording) {
        Samples heard = excerptOf(channel, stretch.first, stretch.count);
        const auto recorded =
            std::span(heard).subspan(size_t(std::max<ptrdiff_t>(-stretch.first, 0)), stretch.of(channel).size());
        const auto fade = size_t(0.01 * played.rateHz);
        fadeEnds(recorded, stretch.first > 0 ? fade : 0, fade);
        Spectrum spectrum = paddedSpectrum(std::move(heard), *fft);
        multiply(spectrum, inverse);
        Samples lags = fft->inverse(spectrum);
        const size_t first = (size_t(start - stretch.first) + fft->size() - before) % fft->size();
        std::rotate(lags.begin(), lags.begin() + ptrdiff_t(first), lags.end());
        channels.emplace_back(lags.begin(), lags.begin() + ptrdiff_t(before + after));
    }
    return channels;
}

/// Near the sample at which the search found the response. Where noise hides the arrival, it is that sample.
size_t earliestArrival(const std::vector<Samples>& channels, size_t found, const Played& played) {
    const double nearestHarmonicSeconds = played.secondsPerNeper.value_or(1) * std::log(2);
    const auto reach = size_t(std::min(0.14, 0.8 * nearestHarmonicSeconds) * played.rateHz);
    size_t earliest = found;
    for (const Samples& channel : channels) {
        const Impulse near{played.rateHz, excerptOf(channel, ptrdiff_t(found - reach), 2 * reach)};
        const float noise = simd::peak(std::span(near.samples).first(reach / 4));
        const size_t arrival = findFirstArrival(near);
        if (std::abs(near.samples[arrival]) > 4 * noise) earliest = std::min(earliest, found - reach + arrival);
    }
    return earliest;
}

Take takeAt(const Channels& recording, size_t loudest, const Played& played, ptrdiff_t start, FftCache& ffts) {
    Take take;
    take.startSeconds = double(start) / played.rateHz;
    findFaults(take, recording, played, start);
    const auto before = size_t(secondsBefore(played) * played.rateHz);
    std::optional<double> chirpsPpm;
    if (const auto& sweep = played.sweep) {
        const ChirpTiming timing = timeByChirps(recording[loudest], start, *sweep, played.rateHz, ffts);
        if (timing.hasJumped && take.faults.dropoutSeconds.empty())
            take.faults.dropoutSeconds.push_back(take.startSeconds + sweep->secondChirpSeconds() - Sweep::startSeconds);
        chirpsPpm = timing.driftPpm;
        if (timing.referenceSample) take.reference = *timing.referenceSample - double(start) + double(before);
    }
    // The sweep as the recorder's clock saw it.
    const Samples drifted = chirpsPpm ? played.sweep->sweepAt(played.rateHz * (1 + 1e-6 * *chirpsPpm)) : Samples{};
    take.channels = deconvolved(recording, played, chirpsPpm ? drifted : played.samples, start, before, ffts);
    if (take.faults.dropoutSeconds.empty()) {
        take.driftPpm = chirpsPpm;
    } else if (chirpsPpm) {
        // Lost samples pass for drift, but after a mere click the chirps are right. The sharper response tells which.
        std::vector<Samples> undrifted = deconvolved(recording, played, played.samples, start, before, ffts);
        if (simd::peak(undrifted[loudest]) > simd::peak(take.channels[loudest])) take.channels = std::move(undrifted);
    }
    take.arrival = earliestArrival(take.channels, before, played);
    return take;
}

} // namespace

Played Played::of(const Sweep& sweep, double rateHz) {
    if (sweep.band().lowHz > rateHz / 4)
        throw InputError(
            format("at %g Hz it cannot hold a sweep from %g Hz. Record at a higher rate", rateHz, sweep.band().lowHz));
    return {rateHz, sweep.sweepAt(rateHz), sweep, sweep.secondsPerNeper()};
}

Played Played::of(std::span<const float> samples, double ownRateHz, double rateHz, FftCache& ffts) {
    const float audible = 1e-5F * simd::peak(samples);
    const auto isAudible = [&](float sample) { return std::abs(sample) > audible; };
    const auto first = std::find_if(samples.begin(), samples.end(), isAudible);
    if (first == samples.end()) throw InputError("the stimulus is silent. Choose the file that was played");
    const std::span<const float> sound(first, std::find_if(samples.rbegin(), samples.rend(), isAudible).base());
    const double seconds = double(sound.size()) / ownRateHz;
    if (seconds < 0.1 || seconds * rateHz > double(Impulse::mostSamples))
        throw InputError(format("the stimulus lasts %.3g s. Use one of 0.1 to %.0f s", seconds,
                                double(Impulse::mostSamples) / rateHz));
    Played played{rateHz, resample(sound, rateHz / ownRateHz)};
    played.secondsPerNeper =
        secondsPerNeperOf(paddedSpectrum(played.samples, *ffts.get(fftSizeFor(2 * played.samples.size()))), rateHz);
    return played;
}

double Played::completeSeconds() const { return sweep ? sweep->tailSeconds() - 0.15 : 1; }

double Played::responseSeconds() const {
    // Lower frequencies were played earlier, and have had longer to die away.
    return sweep ? completeSeconds() + std::min(sweep->secondsPerNeper(), 2.0)
                 : std::clamp(double(samples.size()) / rateHz / 2, 1.5, 6.0);
}

std::vector<Take> findTakes(const Channels& recording, const Played& played, FftCache& ffts) {
    std::vector<double> energies;
    for (const auto channel : recording) energies.push_back(simd::energy(channel));
    const auto loudest = size_t(std::max_element(energies.begin(), energies.end()) - energies.begin());
    std::vector<Take> takes;
    for (const ptrdiff_t start : findStarts(recording[loudest], played.samples, played.rateHz, ffts))
        takes.push_back(takeAt(recording, loudest, played, start, ffts));
    return takes;
}

Take averageOf(std::vector<Take> repeats, double rateHz, FftCache& ffts) {
    const auto isFaulty = [](const Take& take) { return take.faults.any(); };
    if (!std::all_of(repeats.begin(), repeats.end(), isFaulty)) std::erase_if(repeats, isFaulty);
    Take mean = repeats.front();
    const auto earlySound = [&](const Take& take) {
        return excerptOf(take.channels.front(), ptrdiff_t(mean.arrival) - ptrdiff_t(0.15 * rateHz),
                         size_t(0.4 * rateHz));
    };
    for (const Take& take : std::span(repeats).subspan(1)) {
        const double lag = lagBetween(earlySound(repeats.front()), earlySound(take), mean.band, rateHz, ffts).samples;
        for (size_t channel = 0; channel < mean.channels.size(); ++channel) {
            Samples& sum = mean.channels[channel];
            const auto fft = ffts.get(fftSizeFor(sum.size()));
            Spectrum spectrum = paddedSpectrum(excerptOf(take.channels[channel], std::lround(lag), sum.size()), *fft);
            spectrum.delay(std::round(lag) - lag);
            const Samples aligned = fft->inverse(spectrum);
            std::transform(sum.begin(), sum.end(), aligned.begin(), sum.begin(), std::plus());
        }
        mean.faults.add(take.faults);
        mean.peak = std::max(mean.peak, take.peak);
        mean.hasTail = mean.hasTail && take.hasTail;
    }
    mean.repeats = repeats.size();
    for (Samples& channel : mean.channels) simd::scale(channel, 1 / float(mean.repeats));
    return mean;
}

} // namespace earshot::measure
