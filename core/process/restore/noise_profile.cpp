#include "process/restore/noise_profile.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace earshot::process {
namespace {

/// Calls `visit` with the power of frames spread evenly over the recording, which is at least a window long.
template <class Visit>
void forSomeFrames(const Recording& recording, const Window& window, size_t mostFrames, FftCache& ffts,
                   const Visit& visit) {
    const size_t spare = recording.frames() - window.shape.size();
    const size_t count = std::min(spare / (2 * window.hop) + 1, mostFrames);
    Stft stft(window.shape, window.fftSize, ffts);
    std::vector<simd::F4> powers(window.bins());
    Samples power(window.bins());
    for (size_t first = 0; first < count; first += simd::lanes) {
        Stft::Centres centres{};
        for (size_t lane = 0; lane < simd::lanes; ++lane) {
            centres[lane] =
                int64_t(window.shape.size() / 2 + uint64_t{spare} * (first + lane) / std::max<size_t>(count - 1, 1));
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

/// The same transform, under a window that the recording can fill.
Window fitted(const Window& window, size_t frames) {
    if (frames >= window.shape.size()) return window;
    Window shorter = Window::hannOf(frames / 4 * 4);
    shorter.fftSize = window.fftSize;
    return shorter;
}

float quantile(Samples values, double share) {
    const auto place = values.begin() + ptrdiff_t(share * double(values.size()));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

Samples estimateNoise(const Recording& recording, FftCache& ffts) {
    constexpr size_t binsPerBand = 8;
    const Window window = fitted(Window::hann(48, recording.rateHz), recording.frames());
    std::vector<Samples> bands(window.bins() / binsPerBand);
    forSomeFrames(recording, window, 1024, ffts, [&](const Samples& power) {
        if (simd::peak(power) == 0) return; // Digital silence says nothing about the noise.
        for (size_t band = 0; band < bands.size(); ++band) {
            const float* bins = &power[band * binsPerBand];
            bands[band].push_back(std::accumulate(bins, bins + binsPerBand, 0.F) / binsPerBand);
        }
    });
    // In one channel of noise, one such mean in twenty lies below 0.39 of the true power.
    const auto bias = float(1 - 0.61 / std::sqrt(double(recording.channels.size())));
    Samples lows(bands.size());
    for (size_t band = 0; band < bands.size(); ++band)
        lows[band] = bands[band].empty() ? 0 : quantile(bands[band], 0.05) / bias;
    // A note that is held throughout raises only its own band.
    Samples estimate(lows.size());
    for (size_t band = 0; band < lows.size(); ++band) {
        const Samples near(lows.begin() + ptrdiff_t(band - std::min<size_t>(band, 3)),
                           lows.begin() + ptrdiff_t(std::min(band + 4, lows.size())));
        estimate[band] = std::min(quantile(near, 0.5), 2 * *std::min_element(near.begin(), near.end()));
    }
    return estimate;
}

} // namespace

NoiseProfile::NoiseProfile(const Recording& recording, const std::optional<Stretch>& stretch, FftCache& ffts)
    : ffts_(ffts) {
    constexpr size_t leastSamples = 32;
    if (!stretch) {
        estimate_ = recording.frames() < leastSamples ? Samples{0} : estimateNoise(recording, ffts);
        return;
    }
    const auto sampleAt = [&](double seconds) {
        return size_t(std::clamp(seconds * recording.rateHz, 0.0, double(recording.frames())));
    };
    const size_t first = sampleAt(stretch->fromSeconds);
    const size_t end = sampleAt(stretch->toSeconds);
    if (double(end) < double(first) + std::max<double>(leastSamples, 0.005 * recording.rateHz)) {
        throw InputError(format("it lasts %.4g s. Choose at least 5 ms of noise within that",
                                double(recording.frames()) / recording.rateHz));
    }
    noise_ = recording.part(first, end - first);
}

Samples NoiseProfile::measured(const Window& window) const {
    Samples mean(window.bins());
    float count = 0;
    forSomeFrames(*noise_, fitted(window, noise_->frames()), 512, ffts_, [&](const Samples& power) {
        for (size_t bin = 0; bin < mean.size(); ++bin) mean[bin] += power[bin];
        ++count;
    });
    simd::scale(mean, 1 / count);
    // Few frames leave each bin's mean rough. Neighbours even that out, except where a bin stands clear, as hum does.
    const float chance = 1 + 5 / std::sqrt(count);
    const auto mostReach = size_t(std::max(300 / count, 1.F));
    Samples smooth(mean.size());
    for (size_t bin = 0; bin < mean.size(); ++bin) {
        const size_t reach = std::min({mostReach, bin / 4, mean.size() - 1 - bin, size_t{24}});
        Samples near(mean.begin() + ptrdiff_t(bin - reach), mean.begin() + ptrdiff_t(bin + reach + 1));
        const float ceiling = chance * quantile(near, 0.5);
        for (float& value : near) value = std::min(value, ceiling);
        smooth[bin] =
            mean[bin] > ceiling ? mean[bin] : std::accumulate(near.begin(), near.end(), 0.F) / float(near.size());
    }
    return smooth;
}

Samples NoiseProfile::under(const Window& window) const {
    Samples power = noise_ ? measured(window) : Samples(window.bins());
    for (size_t bin = 0; !noise_ && bin < power.size(); ++bin)
        power[bin] = estimate_[size_t(uint64_t{bin} * estimate_.size() / power.size())];
    power.resize(window.paddedBins());
    for (float& value : power) value = std::max(value, 1e-18F);
    return power;
}

} // namespace earshot::process
