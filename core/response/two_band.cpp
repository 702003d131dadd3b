#include "response/two_band.hpp"

#include "dsp/spline_rate.hpp"
#include "dsp/units.hpp"
#include "response/smoother.hpp"

namespace earshot {
namespace {

/// e^-(x^2) is below 1e-6 from here on.
constexpr double gaussianReach = 3.8;

double narrowestHz(const Profile& profile, double fromHz, double toHz) {
    constexpr int steps = 64;
    double narrowest = profile.bandwidthHz(toHz);
    for (int i = 0; i < steps; ++i) {
        narrowest = std::min(narrowest, profile.bandwidthHz(fromHz * std::pow(toHz / fromHz, double(i) / steps)));
    }
    return narrowest;
}

template <class Gain> void scaleBins(Spectrum& spectrum, size_t count, const Gain& gainOfBin) {
    for (size_t bin = 0; bin < std::min(count, spectrum.bins()); ++bin) {
        const auto gain = float(gainOfBin(double(bin)));
        spectrum.re[bin] *= gain;
        spectrum.im[bin] *= gain;
    }
}

void keepBins(Spectrum& spectrum, size_t count) {
    for (Samples* part : {&spectrum.re, &spectrum.im}) std::fill(part->begin() + ptrdiff_t(count), part->end(), 0.F);
}

} // namespace

std::optional<TwoBandSmoothing> TwoBandSmoothing::plan(const SmoothingSettings& settings, double rateHz,
                                                       size_t frameSize) {
    const Profile& profile = settings.profile;
    // A corner in the profile rings on for longer than any window does.
    if (settings != SmoothingSettings{profile} || !profile.cornersHz().empty()) return std::nullopt;
    std::optional<TwoBandSmoothing> best;
    size_t leastPoints = frameSize / 2;
    for (size_t decimation = 8; frameSize / decimation >= 1024; decimation *= 2) {
        const double cleanHz = SplineRate::cleanFraction * rateHz / double(decimation);
        const auto kernelEndHz = [&](double hz) { return hz + gaussianReach * 2 / pi * profile.bandwidthHz(hz); };
        const double endHz = std::min(0.8, 1.2 * cleanHz / kernelEndHz(cleanHz)) * cleanHz;
        if (kernelEndHz(endHz) > 1.5 * cleanHz) continue;
        const double windowSeconds = gaussianReach / (2 * narrowestHz(profile, endHz / 2, rateHz / 2));
        const double crossoverSeconds = 4 * gaussianReach * gaussianReach / (pi * endHz);
        const double samples = 2 * std::hypot(windowSeconds, crossoverSeconds) * rateHz;
        if (samples >= double(leastPoints)) break;
        const size_t shortSize = fftSizeFor(size_t(samples));
        if (shortSize + frameSize / decimation >= leastPoints) continue;
        leastPoints = shortSize + frameSize / decimation;
        best.emplace();
        best->settings_ = settings;
        best->rateHz_ = rateHz;
        best->decimation_ = decimation;
        best->shortSize_ = shortSize;
        best->crossoverEndHz_ = endHz;
    }
    return best;
}

double TwoBandSmoothing::bassShare(double hz) const {
    return std::erfc((4 * hz / crossoverEndHz_ - 3) * gaussianReach) / 2;
}

Spectrum TwoBandSmoothing::smoothAbout(Spectrum spectrum, double originFraction, double rateHz, RealFft& fft) const {
    spectrum.delay(-originFraction);
    Spectrum smoothed = Smoother(std::move(spectrum), rateHz).smooth(settings_, fft);
    smoothed.delay(originFraction);
    return smoothed;
}

Samples TwoBandSmoothing::smoothBass(const Samples& frame, double originFraction, FftCache& ffts) const {
    const SplineRate rate(decimation_);
    const auto fft = ffts.get(frame.size() / decimation_);
    const auto size = double(fft->size());
    const double binHz = rateHz_ / double(frame.size());

    Spectrum spectrum = fft->forward(rate.down(frame));
    const auto seenBins = size_t(2 * SplineRate::cleanFraction * size);
    scaleBins(spectrum, seenBins, [&](double bin) { return 1 / SplineRate::droop(bin / size); });
    keepBins(spectrum, seenBins);

    Spectrum smoothed =
        smoothAbout(std::move(spectrum), originFraction / double(decimation_), rateHz_ / double(decimation_), *fft);
    const auto keptBins = size_t(crossoverEndHz_ / binHz) + 1;
    scaleBins(smoothed, keptBins, [&](double bin) { return bassShare(bin * binHz) / SplineRate::droop(bin / size); });
    keepBins(smoothed, keptBins);
    return rate.up(fft->inverse(smoothed));
}

Samples TwoBandSmoothing::smoothRest(const Samples& frame, double originFraction, FftCache& ffts) const {
    const auto fft = ffts.get(shortSize_);
    const auto half = ptrdiff_t(shortSize_ / 2);
    Samples near(frame.begin(), frame.begin() + 2 * half);
    std::copy(frame.end() - half, frame.end(), near.begin() + half);

    Spectrum smoothed = smoothAbout(fft->forward(near), originFraction, rateHz_, *fft);
    const double binHz = rateHz_ / double(shortSize_);
    scaleBins(smoothed, size_t(crossoverEndHz_ / binHz) + 1, [&](double bin) { return 1 - bassShare(bin * binHz); });
    return fft->inverse(smoothed);
}

Samples TwoBandSmoothing::smooth(const Samples& frame, double originFraction, FftCache& ffts) const {
    Samples result = smoothBass(frame, originFraction, ffts);
    const Samples rest = smoothRest(frame, originFraction, ffts);
    const size_t half = shortSize_ / 2;
    for (size_t i = 0; i < half; ++i) result[i] += rest[i];
    for (size_t i = half; i < shortSize_; ++i) result[result.size() - shortSize_ + i] += rest[i];
    return result;
}

} // namespace earshot
