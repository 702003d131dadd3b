#include "response/curve_impulse.hpp"

#include "dsp/minimum_phase.hpp"
#include "dsp/units.hpp"
#include "response/origin.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace earshot {
namespace {

constexpr double mostCorrectionDb = 40;

double rateFor(const Curve& curve) {
    double rateHz = rateSetting.initial;
    while (rateHz / 2 < curve.hz.back()) rateHz *= 2;
    return std::min(rateHz, rateSetting.most);
}

/// The curve on the bins of `fft`.
Spectrum spectrumOf(const Curve& curve, double rateHz, RealFft& fft) {
    // Exports write -400 dB for an exact zero, which a float's transform cannot follow.
    const double topDb = *std::max_element(curve.levelDb.begin(), curve.levelDb.end());
    const Curve bins = interpolate(curve, binGridHz(fft.size(), rateHz));
    Spectrum result(fft.size());
    for (size_t bin = 0; bin < result.bins(); ++bin) {
        const double nepers = std::max(bins.levelDb[bin], topDb - 200) / dbPerNeper;
        const std::complex<double> value =
            bins.phaseDegrees.empty() ? nepers
                                      : std::polar(std::exp(nepers), bins.phaseDegrees[bin] / degreesPerRadian);
        result.re[bin] = float(value.real());
        result.im[bin] = float(value.imag());
    }
    return bins.phaseDegrees.empty() ? minimumPhaseSpectrum(result.re, fft) : result;
}

} // namespace

void checkCurve(const Curve& curve) {
    if (curve.hz.size() < 2 || curve.hz.front() == curve.hz.back())
        throw InputError("its curve has fewer than two points. Export it again");
    if (curve.hz.size() > Curve::mostPoints) {
        throw InputError(format("its curve has more than %zu points. Export it on a coarser grid", Curve::mostPoints));
    }
    for (size_t i = 0; i < curve.hz.size(); ++i) {
        const bool inOrder =
            (i == 0 ? curve.hz[i] >= 0 : curve.hz[i] >= curve.hz[i - 1]) && curve.hz[i] <= Curve::mostHz;
        const bool phaseIsSound = curve.phaseDegrees.empty() || std::abs(curve.phaseDegrees[i]) < 1e12;
        if (inOrder && phaseIsSound && curve.levelDb[i] >= -1e4 && curve.levelDb[i] <= Curve::mostDb - 100) continue;
        throw InputError(format("point %zu of its curve, %g dB at %g Hz, is out of order or out of range. "
                                "Export it again, as hertz, decibels and degrees",
                                i + 1, curve.levelDb[i], curve.hz[i]));
    }
    if (*std::max_element(curve.levelDb.begin(), curve.levelDb.end()) < 100 - Curve::mostDb) {
        throw InputError("its curve is silent. Check the measurement");
    }
}

size_t samplesFor(const Curve& curve) {
    // Bins as close as the curve's points, from where the audible range begins.
    double finestHz = 1;
    for (size_t i = 1; i < curve.hz.size(); ++i) {
        if (curve.hz[i] >= 20 && curve.hz[i] > curve.hz[i - 1])
            finestHz = std::min(finestHz, curve.hz[i] - curve.hz[i - 1]);
    }
    return fftSizeFor(size_t(std::min(0.99 * rateFor(curve) / finestHz, 262144.0)));
}

Impulse impulseOf(Curve curve, FftCache& ffts) {
    checkCurve(curve);
    const double rateHz = rateFor(curve);
    const auto fft = ffts.get(samplesFor(curve));
    Samples samples = fft->inverse(spectrumOf(curve, rateHz, *fft));
    // Sound pressure becomes a calibration, so that the samples are of a size with measured ones.
    const double topDb = *std::max_element(curve.levelDb.begin(), curve.levelDb.end());
    const double calibrationDb = topDb > mostCorrectionDb ? std::ceil(topDb) : 0;
    simd::scale(samples, float(fromDb(-calibrationDb)));
    const size_t beforeZero = samples.size() / 4;
    std::rotate(samples.begin(), samples.end() - ptrdiff_t(beforeZero), samples.end());
    return {rateHz, std::move(samples), -double(beforeZero) / rateHz, calibrationDb, std::move(curve)};
}

size_t originOfCurve(const Impulse& impulse) {
    return impulse.hasPhase() ? findFirstArrival(impulse) : impulse.samples.size() / 4;
}

bool looksLikeCalibration(const Curve& curve) {
    return std::all_of(curve.levelDb.begin(), curve.levelDb.end(),
                       [](double levelDb) { return std::abs(levelDb) <= mostCorrectionDb; });
}

Impulse calibrated(const Impulse& impulse, const Curve& microphone, FftCache& ffts) {
    if (impulse.sketch)
        throw InputError("it came smoothed in a short link, and cannot be calibrated. Ask for the full link");
    Curve inverse = microphone;
    for (double& level : inverse.levelDb) level = -level;
    for (double& phase : inverse.phaseDegrees) phase = -phase;
    // Calibration files fill the phase column with zeros where it was not measured.
    if (std::all_of(inverse.phaseDegrees.begin(), inverse.phaseDegrees.end(), [](double x) { return x == 0; })) {
        inverse.phaseDegrees.clear();
    }
    if (!looksLikeCalibration(microphone)) {
        throw InputError(
            "the calibration strays more than 40 dB from zero, which no microphone does. Choose another curve");
    }
    if (impulse.curve) {
        Curve curve = *impulse.curve;
        const Curve correction = interpolate(inverse, curve.hz);
        for (size_t i = 0; i < curve.hz.size(); ++i) {
            curve.levelDb[i] += correction.levelDb[i];
            if (curve.phaseDegrees.empty() || correction.phaseDegrees.empty()) continue;
            curve.phaseDegrees[i] = wrapDegrees(curve.phaseDegrees[i] + correction.phaseDegrees[i]);
        }
        return impulseOf(std::move(curve), ffts);
    }
    if (impulse.samples.size() > Impulse::mostSamples)
        throw InputError("it is too long to be calibrated. Trim it first");
    const auto fft = ffts.get(fftSizeFor(std::max<size_t>(2 * impulse.samples.size(), 1U << 16U)));
    Impulse result = impulse;
    result.samples.resize(fft->size());
    Spectrum spectrum = fft->forward(result.samples);
    const Spectrum filter = spectrumOf(inverse, impulse.rateHz, *fft);
    for (size_t bin = 0; bin < spectrum.bins(); bin += simd::lanes)
        spectrum.store(bin, spectrum.load(bin) * filter.load(bin));
    const Samples filtered = fft->inverse(spectrum);
    result.samples = Samples(filtered.begin(), filtered.begin() + ptrdiff_t(impulse.samples.size()));
    return result;
}

} // namespace earshot
