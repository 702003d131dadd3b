#include "jobs/compare_jobs.hpp"

#include "dsp/units.hpp"
#include "response/calibration.hpp"
#include "response/curve_impulse.hpp"

#include <numeric>

namespace earshot {
namespace {

/// An average with a curve in it is known only where all its parts are.
Combined asCurve(Engine& engine, Combined average, const Extent& extent) {
    const double rateHz = average.impulse.rateHz;
    const double calibrationDb = average.impulse.calibrationDb;
    std::vector<double> gridHz = logGridHz(384, std::min(extent.highHz, rateHz / 2));
    std::erase_if(gridHz, [&](double hz) { return hz < extent.lowHz; });
    if (gridHz.size() < 2) throw InputError("the curves have no frequencies in common. Leave one out");
    Source source{std::make_shared<const Impulse>(std::move(average.impulse)), {}, 1};
    source.framing.setExactOrigin(average.origin);
    Curve curve = sampleCurve(engine.spectrum(source, std::nullopt), rateHz, std::move(gridHz));
    for (double& level : curve.levelDb) level += calibrationDb;
    if (!extent.hasPhase) curve.phaseDegrees.clear();
    Impulse impulse = impulseOf(std::move(curve), engine.ffts());
    const double origin = originOfCurve(impulse);
    return {std::move(impulse), origin};
}

} // namespace

FrequencyBand FrequencyBand::parse(std::string_view text) {
    const auto [low, high] =
        parsePair(text, bandLowSetting, bandHighSetting, "write the band as LOW_HZ:HIGH_HZ, such as 500:2000");
    if (low > high) throw SettingError("the band's lower edge must come first");
    return {low, high};
}

std::vector<double> LevelJob::run(Engine& engine) const {
    std::vector<double> gridHz(512);
    for (size_t i = 0; i < gridHz.size(); ++i) {
        gridHz[i] = band.lowHz * std::pow(band.highHz / band.lowHz, (double(i) + 0.5) / double(gridHz.size()));
    }
    std::vector<double> levels;
    for (const Source& source : sources) {
        if (const double topHz = source.impulse->rateHz / 2; band.highHz > topHz) {
            throw InputError(format("a response ends at %.0f Hz. Choose a band below that", topHz));
        }
        if (const auto extent = source.impulse->extent();
            extent && (band.lowHz < extent->lowHz || band.highHz > extent->highHz)) {
            throw InputError(format("a curve runs from %.0f to %.0f Hz only. Choose a band within that", extent->lowHz,
                                    extent->highHz));
        }
        const Samples levelsDb = engine.levelsDb(source, smoothing, gridHz);
        levels.push_back(std::accumulate(levelsDb.begin(), levelsDb.end(), 0.0) / double(gridHz.size()) +
                         toDb(std::abs(source.gain)) + source.impulse->calibrationDb);
    }
    return levels;
}

Opened AverageJob::run(Engine& engine) const {
    const double calibrationDb = sources.empty() ? 0 : sources.front().impulse->calibrationDb;
    std::vector<Contribution> parts;
    Extent common{0, Curve::mostHz, true};
    for (const Source& source : sources) {
        const Impulse& impulse = *source.impulse;
        if (impulse.sketch)
            throw InputError("a response from a short link is smoothed already, and cannot be averaged. Leave it out");
        if (kind == AverageKind::Complex && !impulse.hasPhase())
            throw InputError("a curve has no phase. Take the power average");
        parts.push_back({&impulse, source.framing, source.gain * fromDb(impulse.calibrationDb - calibrationDb)});
        const Extent own = impulse.extent().value_or(common);
        common = {std::max(common.lowHz, own.lowHz), std::min(common.highHz, own.highHz),
                  common.hasPhase && own.hasPhase};
    }
    Combined average = combine(parts, kind, engine.ffts());
    if (simd::peak(average.impulse.samples) == 0)
        throw InputError("the responses cancel exactly. Check their polarity");
    average.impulse.calibrationDb = calibrationDb;
    if (common.highHz < Curve::mostHz) average = asCurve(engine, std::move(average), common);
    const std::string name = format("%s of %zu", describe(averageKinds, kind).label, sources.size());
    return {{Response::of(name, std::move(average.impulse), average.origin, true)}};
}

SharedImpulse CalibrateJob::run(Engine& engine) const {
    if (!microphone->curve)
        throw InputError("a calibration is a frequency response in text. Choose the microphone's file");
    return std::make_shared<const Impulse>(calibrated(*impulse, *microphone->curve, engine.ffts()));
}

} // namespace earshot
