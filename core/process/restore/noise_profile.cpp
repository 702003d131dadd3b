#include "process/restore/noise_profile.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace earshot::process {
namespace {

/// Calls `visit` with the power of frames spread evenly over the recording, which is at least a window long.
template <class Visit>
void forSampledFrames(const Recording& recording, const Window& window, size_t maxFrames, FftCache& ffts,
                      const Visit& visit) {
    const size_t lastStart = recording.frames() - window.shape.size();
    const size_t count = std::min(lastStart / (2 * window.hop) + 1, maxFrames);
    Stft stft(window.shape, window.fftSize, ffts);
    std::vector<simd::F4> powers(window.bins());
    Samples power(window.bins());
    for (size_t first = 0; first < count; first += simd::lanes) {
        Stft::Centres centres{};
        for (size_t lane = 0; lane < simd::lanes; ++lane) {
            centres[lane] = int64_t(window.shape.size() / 2 +
                                    uint64_t{lastStart} * (first + lane) / std::max<size_t>(count - 1, 1));
        }
        std::fill(powers.begin(), powers.end(), simd::F4{});
        for (const auto& channel : recording.channels) {
            const auto bins = stft.analyse({channel}, centres);
            for (size_t bin = 0; bin < bins.size(); ++bin)
                powers[bin] += simd::norm(bins[bin] * simd::splat(1 / recording.peak));
        }
        for (size_t lane = 0; lane < std::min(simd::lanes, count - first); ++lane) {
            for (size_t bin = 0; bin < power.size(); ++bin) power[bin] = powers[bin][lane];
            visit(power);
        }
    }
}

/// Shortens the window if the recording is shorter than it, and keeps the FFT size.
Window fittedTo(const Window& window, size_t frames) {
    if (frames >= window.shape.size()) return window;
    Window shorter = Window::hannOfLength(frames / 4 * 4);
    shorter.fftSize = window.fftSize;
    return shorter;
}

float quantile(Samples values, double fraction) {
    const auto nth = values.begin() + ptrdiff_t(fraction * double(values.size()));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

/// Steady noise lies under the quietest frames in a narrow range of levels, where music has a wide one.
std::vector<bool> bandsWithSteadyFloor(const std::vector<Samples>& bands) {
    Samples spreadsDb(bands.size());
    for (size_t band = 0; band < bands.size(); ++band)
        spreadsDb[band] =
            float(10 * std::log10((quantile(bands[band], 0.2) + 1e-30) / (quantile(bands[band], 0.03) + 1e-30)));
    // Noise alone gives about 2.4 dB in one channel, and less in two.
    constexpr double mostDb = 3.2;
    std::vector<bool> isSteady(bands.size());
    for (size_t band = 0; band < bands.size(); ++band) {
        const Samples neighbours(spreadsDb.begin() + ptrdiff_t(band - std::min<size_t>(band, 4)),
                                 spreadsDb.begin() + ptrdiff_t(std::min(band + 5, bands.size())));
        isSteady[band] = quantile(neighbours, 0.5) < mostDb;
    }
    return isSteady;
}

/// Where sound always covers the noise, it is taken to be no louder than in the nearest band above that shows it.
void keepWhatIsNoise(Samples& estimate, const std::vector<bool>& isSteady) {
    float known = 0;
    for (size_t band = estimate.size(); band-- > 0;) {
        if (isSteady[band]) known = estimate[band];
        estimate[band] = std::min(estimate[band], known);
    }
}

/// Earshot's own estimate: a low quantile of each band's power over time, corrected for its bias. It is empty if there
/// is no noise to be found.
Samples estimateNoise(const Recording& recording, FftCache& ffts) {
    constexpr size_t binsPerBand = 8;
    constexpr size_t maxFrames = 1024;
    constexpr double quietQuantile = 0.05;
    const Window window = fittedTo(Window::hann(48, recording.rateHz), recording.frames());
    std::vector<Samples> bands(window.bins() / binsPerBand);
    double wholePower = 0;
    forSampledFrames(recording, window, maxFrames, ffts, [&](const Samples& power) {
        wholePower += std::accumulate(power.begin(), power.end(), 0.0) / binsPerBand;
        if (simd::peak(power) == 0) return; // Digital silence says nothing about the noise.
        for (size_t band = 0; band < bands.size(); ++band) {
            const float* bins = &power[band * binsPerBand];
            bands[band].push_back(std::accumulate(bins, bins + binsPerBand, 0.F) / binsPerBand);
        }
    });
    if (bands.front().empty()) return {};
    // For one channel of noise, that quantile of a band's mean is 0.39 of the true power. More channels vary less.
    const auto bias = float(1 - 0.61 / std::sqrt(double(recording.channels.size())));
    Samples noiseFloors(bands.size());
    for (size_t band = 0; band < bands.size(); ++band) noiseFloors[band] = quantile(bands[band], quietQuantile) / bias;
    // A note that is held throughout raises only its own band, so take the median of seven bands, and at most twice
    // their minimum.
    Samples estimate(noiseFloors.size());
    for (size_t band = 0; band < noiseFloors.size(); ++band) {
        const Samples neighbours(noiseFloors.begin() + ptrdiff_t(band - std::min<size_t>(band, 3)),
                                 noiseFloors.begin() + ptrdiff_t(std::min(band + 4, noiseFloors.size())));
        estimate[band] =
            std::min(quantile(neighbours, 0.5), 2 * *std::min_element(neighbours.begin(), neighbours.end()));
    }
    keepWhatIsNoise(estimate, bandsWithSteadyFloor(bands));
    constexpr double faintestShare = 1e-6;
    const double noisePower = std::accumulate(estimate.begin(), estimate.end(), 0.0) * double(bands.front().size());

    return noisePower > faintestShare * wholePower ? estimate : Samples{};
}

} // namespace

NoiseProfile::NoiseProfile(const Recording& recording, const std::optional<TimeSpan>& stretch, FftCache& ffts)
    : ffts_(ffts) {
    constexpr size_t minSamples = 32;
    if (!stretch) {
        estimate_ = recording.frames() < minSamples ? Samples{} : estimateNoise(recording, ffts);
        return;
    }
    const auto sampleAt = [&](double seconds) {
        return size_t(std::clamp(seconds * recording.rateHz, 0.0, double(recording.frames())));
    };
    const size_t first = sampleAt(stretch->fromSeconds);
    const size_t end = sampleAt(stretch->toSeconds);
    if (double(end) < double(first) + std::max<double>(minSamples, 0.005 * recording.rateHz)) {
        throw InputError(format("it lasts %.4g s. Choose at least 5 ms of noise within that",
                                double(recording.frames()) / recording.rateHz));
    }
    noiseStretch_ = recording.part(first, end - first);
}

Samples NoiseProfile::measuredPower(const Window& window) const {
    Samples mean(window.bins());
    float count = 0;
    forSampledFrames(*noiseStretch_, fittedTo(window, noiseStretch_->frames()), 512, ffts_, [&](const Samples& power) {
        for (size_t bin = 0; bin < mean.size(); ++bin) mean[bin] += power[bin];
        ++count;
    });
    simd::scale(mean, 1 / count);
    // The mean of few frames is noisy, so it is smoothed across bins. A bin further above the local median than chance
    // explains, as hum is, keeps its own value.
    const float outlierRatio = 1 + 5 / std::sqrt(count);
    const auto maxRadius = size_t(std::max(300 / count, 1.F));
    Samples smooth(mean.size());
    for (size_t bin = 0; bin < mean.size(); ++bin) {
        const size_t radius = std::min({maxRadius, bin / 4, mean.size() - 1 - bin, size_t{24}});
        Samples neighbours(mean.begin() + ptrdiff_t(bin - radius), mean.begin() + ptrdiff_t(bin + radius + 1));
        const float ceiling = outlierRatio * quantile(neighbours, 0.5);
        for (float& value : neighbours) value = std::min(value, ceiling);
        smooth[bin] = mean[bin] > ceiling
                          ? mean[bin]
                          : std::accumulate(neighbours.begin(), neighbours.end(), 0.F) / float(neighbours.size());
    }
    return smooth;
}

Samples NoiseProfile::powerUnder(const Window& window) const {
    Samples power = noiseStretch_ ? measuredPower(window) : Samples(window.bins());
    for (size_t bin = 0; !estimate_.empty() && bin < power.size(); ++bin)
        power[bin] = estimate_[size_t(uint64_t{bin} * estimate_.size() / power.size())];
    power.resize(window.paddedBins());
    for (float& value : power) value = std::max(value, 1e-18F);
    return power;
}

} // namespace earshot::process
