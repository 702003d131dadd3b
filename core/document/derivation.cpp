#include "document/derivation.hpp"

#include "dsp/units.hpp"
#include "response/combine.hpp"
#include "response/curve_impulse.hpp"
#include "response/source_curve.hpp"

namespace earshot {
namespace {

constexpr double derivedPointsPerOctave = 384;

Content contentOf(Curve curve, FftCache& ffts) {
    if (curve.hz.size() < 2) throw InputError("the curves have no frequencies in common. Leave one out");
    auto impulse = std::make_shared<const Impulse>(impulseOf(std::move(curve), ffts));
    return {impulse, originOfCurve(*impulse)};
}

/// An average with a curve in it is known only where all its parts are.
Content asCurve(const Content& average, const Extent& extent, Engine& engine) {
    const Impulse& impulse = *average.impulse;
    std::vector<double> gridHz = logGridHz(derivedPointsPerOctave, std::min(extent.highHz, impulse.rateHz / 2));
    std::erase_if(gridHz, [&](double hz) { return hz < extent.lowHz; });
    Source source{average.impulse, {}};
    source.framing.setExactOrigin(average.arrival);
    Curve curve = sampleCurve(engine.spectrum(source, std::nullopt), impulse.rateHz, std::move(gridHz));
    for (double& level : curve.levelDb) level += impulse.scaleDb;
    if (!extent.hasPhase) curve.phaseDegrees.clear();
    return contentOf(std::move(curve), engine.ffts());
}

template <AverageKind Kind> Content deriveAverage(const DerivationInputs& inputs, Engine& engine) {
    const double scaleDb = inputs.parts.empty() ? 0 : inputs.parts.front().scaleDb;
    std::vector<Contribution> contributions;
    Extent common{0, Curve::mostHz, true};
    for (const auto& [source, ownScaleDb] : inputs.parts) {
        const Impulse& impulse = *source.impulse;
        if (impulse.sketch())
            throw InputError("a response from a short link is smoothed already, and cannot be averaged. Leave it out");
        if (Kind == AverageKind::Complex && !impulse.hasPhase())
            throw InputError("a curve has no phase. Take the power average");
        contributions.push_back({&impulse, source.framing, source.gain * fromDb(ownScaleDb - scaleDb)});
        const Extent own = impulse.extent().value_or(common);
        common = {std::max(common.lowHz, own.lowHz), std::min(common.highHz, own.highHz),
                  common.hasPhase && own.hasPhase};
    }
    Combined average = combine(contributions, Kind, engine.ffts());
    const float peak = simd::peak(average.impulse.samples);
    if (peak == 0) throw InputError("the responses cancel exactly. Check their polarity");
    if (!(peak <= largestSample)) throw InputError("the responses' levels lie too far apart. Align them first");
    average.impulse.scaleDb = scaleDb;
    const Content content{std::make_shared<const Impulse>(std::move(average.impulse)), average.origin};
    return common.highHz < Curve::mostHz ? asCurve(content, common, engine) : content;
}

Content deriveDifference(const DerivationInputs& inputs, Engine& engine) {
    if (inputs.parts.size() != 2) throw InputError("a difference needs two responses");
    const auto drawn = [](Part part) {
        part.source.gain *= fromDb(part.scaleDb - part.source.impulse->scaleDb);
        // As in the plots, a short response needs more bins.
        if (part.source.framing.fftSize == 0) part.source.framing.fftSize = plotFftSize(*part.source.impulse);
        return part.source;
    };
    return contentOf(
        curveOf(engine, drawn(inputs.parts[0]), {inputs.smoothing, derivedPointsPerOctave, drawn(inputs.parts[1])}),
        engine.ffts());
}

} // namespace

const Derivation powerAverage{"power", "Power average",
                              "The mean power at each frequency, with minimum phase. For several seats in a room.",
                              deriveAverage<AverageKind::Power>};
const Derivation complexAverage{
    "complex", "Complex average",
    "The mean impulse response, with the origins aligned. What differs between them cancels.",
    deriveAverage<AverageKind::Complex>};
const Derivation difference{"difference", "Difference", "One smoothed curve over another.", deriveDifference, true};

const Derivation* findDerivation(std::string_view key) {
    for (const Derivation* known : {&powerAverage, &complexAverage, &difference}) {
        if (key == known->key) return known;
    }
    return nullptr;
}

} // namespace earshot
