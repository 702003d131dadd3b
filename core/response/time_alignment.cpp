#include "response/time_alignment.hpp"

#include "base/text.hpp"
#include "dsp/units.hpp"
#include "response/origin.hpp"

#include <algorithm>
#include <cmath>

namespace earshot {
namespace {

constexpr size_t lossPoints = 600;
constexpr size_t mostProposals = 4;
/// The loss changes little within this share of the band's shortest period.
constexpr double scanStepPeriods = 1.0 / 16;

void requireUsable(const Source& source, FrequencyBand band) {
    const Impulse& impulse = *source.impulse;
    if (impulse.sketch() != nullptr && !keepsPhase(impulse.sketch()->smoothing.mode))
        throw InputError("the short link has no phase, so it has no time to align. Ask for the full link");
    if (!impulse.hasPhase())
        throw InputError("a curve has no phase, so it has no time to align. Use the impulse response");
    const Extent extent = impulse.extent().value_or(Extent{0, impulse.rateHz / 2, true});
    if (band.lowHz < extent.lowHz || band.highHz > extent.highHz)
        throw InputError(
            format("a response covers only %.0f to %.0f Hz. Choose a band within that", extent.lowHz, extent.highHz));
}

/// Unsmoothed and on its file's clock, without the user's delay and polarity.
std::vector<std::complex<double>> valuesAt(Engine& engine, const Source& source, std::span<const double> gridHz) {
    const Impulse& impulse = *source.impulse;
    Source plain = source.unadjusted();
    // A raw spectrum is too rough to read between the usual bins.
    plain.framing.fftSize =
        std::max(plotFftSize(impulse), fftSizeFor(8 * std::min(impulse.samples.size(), Impulse::mostSamples / 4)));
    const Spectrum spectrum = engine.spectrum(plain, std::nullopt);
    const double originSeconds = impulse.startSeconds + source.framing.exactOrigin() / impulse.rateHz;
    std::vector<std::complex<double>> values;
    values.reserve(gridHz.size());
    for (const double hz : gridHz)
        values.push_back(spectrum.at(hz * double(spectrum.fftSize) / impulse.rateHz) *
                         std::polar(std::abs(source.gain), -2 * pi * hz * originSeconds));
    return values;
}

/// The loss of the moved part with the others, for any delay and polarity.
class PairLoss {
public:
    PairLoss(Engine& engine, const std::vector<Source>& fixed, const Source& moved, FrequencyBand band)
        : gridHz_(lossPoints) {
        for (size_t i = 0; i < lossPoints; ++i)
            gridHz_[i] = band.lowHz * std::pow(band.highHz / band.lowHz, double(i) / (lossPoints - 1));
        std::vector<std::complex<double>> a(lossPoints);
        for (const Source& part : fixed) {
            const auto own = valuesAt(engine, part, gridHz_);
            for (size_t i = 0; i < lossPoints; ++i)
                a[i] += own[i] * std::polar(1.0, (part.gain < 0 ? pi : 0) - 2 * pi * gridHz_[i] * part.delaySeconds);
        }
        const auto b = valuesAt(engine, moved, gridHz_);
        for (size_t i = 0; i < lossPoints; ++i) {
            const double best = std::pow(std::abs(a[i]) + std::abs(b[i]), 2) + 1e-200;
            crossShare_.push_back(2 * std::abs(a[i]) * std::abs(b[i]) / best);
            phaseLead_.push_back(std::arg(b[i]) - std::arg(a[i]));
        }
    }

    DelayAndPolarity at(double delayMs, bool inverted) const {
        // |a + b|² = (|a| + |b|)² − 2 |a| |b| (1 − cos φ)
        double sumDb = 0;
        for (size_t i = 0; i < lossPoints; ++i) {
            const double cosine = std::cos(phaseLead_[i] - 2 * pi * gridHz_[i] * delayMs / 1000);
            sumDb -= 10 * std::log10(std::max(1 - crossShare_[i] * (1 - (inverted ? -cosine : cosine)), 1e-12));
        }
        return {delayMs, inverted, sumDb / lossPoints};
    }

private:
    std::vector<double> gridHz_;
    std::vector<double> crossShare_;
    std::vector<double> phaseLead_;
};

bool losesLess(const DelayAndPolarity& a, const DelayAndPolarity& b) { return a.lossDb < b.lossDb; }

/// Each delay in the range that loses less than its neighbours, with either polarity.
std::vector<DelayAndPolarity> localMinima(const PairLoss& loss, double fromMs, double toMs, size_t steps) {
    std::vector<DelayAndPolarity> minima;
    std::vector<DelayAndPolarity> scan(steps + 1);
    for (const bool inverted : {false, true}) {
        for (size_t i = 0; i <= steps; ++i)
            scan[i] = loss.at(fromMs + (toMs - fromMs) * double(i) / double(steps), inverted);
        for (size_t i = 0; i <= steps; ++i) {
            if ((i == 0 || losesLess(scan[i], scan[i - 1])) && (i == steps || !losesLess(scan[i + 1], scan[i])))
                minima.push_back(scan[i]);
        }
    }
    return minima;
}

/// Closes in on the minimum near `found` with ever smaller steps, down to a microsecond.
DelayAndPolarity refined(const PairLoss& loss, DelayAndPolarity found, double stepMs, double fromMs, double toMs) {
    while ((stepMs /= 2) > 0.0002) {
        for (const double triedMs : {found.delayMs - stepMs, found.delayMs + stepMs})
            found = std::min(found, loss.at(std::clamp(triedMs, fromMs, toMs), found.inverted), losesLess);
    }
    return loss.at(std::round(1000 * found.delayMs) / 1000 + 0.0, found.inverted);
}

bool peakTogether(const Impulse& first, const Impulse& second) {
    const auto peakSeconds = [](const Impulse& each) {
        return each.startSeconds + double(findPeak(each.samples)) / each.rateHz;
    };
    return std::abs(peakSeconds(first) - peakSeconds(second)) * std::min(first.rateHz, second.rateHz) < 1.5;
}

} // namespace

TimeAlignment TimeAlignmentJob::run(Engine& engine) const {
    if (!(band.lowHz > 0 && band.lowHz < band.highHz))
        throw InputError("the band's lower edge must lie below its upper one");
    for (const Source& source : fixed) requireUsable(source, band);
    requireUsable(moved, band);
    const PairLoss loss(engine, fixed, moved, band);
    const double presentMs = 1000 * moved.delaySeconds;
    TimeAlignment result{loss.at(presentMs, moved.gain < 0), {}};
    result.clockIsDoubtful = peakTogether(fixedAsMeasured ? *fixedAsMeasured : *fixed.front().impulse,
                                          movedAsMeasured ? *movedAsMeasured : *moved.impulse);

    const double fromMs = presentMs - reachMs;
    const double toMs = presentMs + reachMs;
    const double stepMs = std::min(1000 * scanStepPeriods / band.highHz, reachMs / 100);
    std::vector<DelayAndPolarity> minima = localMinima(loss, fromMs, toMs, size_t(std::ceil(2 * reachMs / stepMs)));
    std::stable_sort(minima.begin(), minima.end(), losesLess);
    // A narrow null in a room ripples the loss, and such ripples are no alternatives.
    const double leastGapMs = 500 / std::sqrt(band.lowHz * band.highHz);
    for (const DelayAndPolarity& minimum : minima) {
        const auto isNear = [&](const DelayAndPolarity& taken) {
            return taken.inverted == minimum.inverted && std::abs(taken.delayMs - minimum.delayMs) < leastGapMs;
        };
        if (result.proposals.size() < mostProposals &&
            std::none_of(result.proposals.begin(), result.proposals.end(), isNear))
            result.proposals.push_back(refined(loss, minimum, stepMs, fromMs, toMs));
    }
    std::stable_sort(result.proposals.begin(), result.proposals.end(), losesLess);
    return result;
}

} // namespace earshot
