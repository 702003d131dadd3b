#include "process/run.hpp"

#include "dsp/units.hpp"
#include "process/effects/effects.hpp"

#include "process/restore/denoise.hpp"
#include "process/restore/events.hpp"
#include "process/separate/centre.hpp"
#include "process/separate/jigsaw.hpp"
#include "process/separate/jigsaw_refinement.hpp"
#include "process/separate/transience_layers.hpp"
#include "process/stretch/stretch.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace earshot::process {
namespace {

SharedSound transformed(const Recording& recording, const SharedSound& input, const Recipe& recipe, Scales scales,
                        FftCache& ffts) {
    if (recipe.operation == Operation::Stretch)
        return stretch(recording, input, recipe.stretch, scales, recipe.edition(), ffts);
    return applyEffect(input, recipe.effect, Geometry::of(scales, recording.rateHz, 1, recipe.edition()), ffts);
}

} // namespace

std::vector<SharedSound> Run::build(const Recording& whole, const Recipe& recipe, FftCache& ffts) {
    const SharedSound input = recording_.sound();
    const auto inputMinus = [&](const SharedSound& part) { return sumOf({{input}, {part, -1}}); };
    if (recipe.operation == Operation::Denoise) {
        events_ = findEventsWithin(whole, first_, recording_.frames());
        const NoiseProfile noise(whole, recipe.denoise.noise, ffts);
        foundNoNoise_ = !noise.hasNoise();
        if (foundNoNoise_) return {input, inputMinus(input)};
        const SharedSound result = denoise(recording_, input, noise, recipe.denoise, recipe.edition(), events_, ffts);
        return {result, inputMinus(result)};
    }
    if (recipe.operation == Operation::Centre) {
        const SharedSound centre =
            sumOf({{extractCentre(recording_, input, recipe.centre.windows, recipe.edition(), ffts)}, {input, 0}});
        return recipe.centre.keep ? std::vector{centre, inputMinus(centre)} : std::vector{inputMinus(centre), centre};
    }
    if (recipe.operation != Operation::Separate) {
        std::vector parts = {transformed(recording_, input, recipe, recipe.scales, ffts)};
        if (recipe.alsoPlainStft) parts.push_back(transformed(recording_, input, recipe, Scales::Plain, ffts));
        return parts;
    }
    if (recipe.separation == Separation::Layers)
        return splitIntoLayers(input, recording_.rateHz, recipe.edition(), ffts);
    auto [transient, tonal, energies] =
        separateByEntropy(input, recording_.rateHz, recipe.jigsaw, recipe.edition(), ffts);
    energies_ = std::move(energies);
    if (tonal) return {transient, tonal};
    if (recipe.jigsaw.refine) transient = refineTransients(input, transient, recording_.rateHz, ffts);
    return {transient, inputMinus(transient)};
}

Run::Run(const Recording& whole, size_t first, size_t count, const Recipe& recipe, FftCache& ffts)
    : recording_(whole.part(first, count)), first_(first) {
    for (SharedSound& part : build(whole, recipe, ffts)) parts_.emplace_back(std::move(part));
}

std::vector<Audio> Run::next(size_t count) {
    count = std::min(count, frames() - done_);
    std::vector<Audio> result(parts_.size());
    for (Audio& part : result) part = Audio::silence(recording_.rateHz, recording_.channels.size(), count);
    // Read the parts in step. Otherwise the sounds that they share would have to buffer everything.
    constexpr size_t stepSamples = 8192;
    for (size_t at = 0; at < count; at += stepSamples) {
        for (size_t part = 0; part < parts_.size(); ++part) {
            for (size_t channel = 0; channel < recording_.channels.size(); ++channel) {
                const auto step =
                    std::span(result[part].channels[channel]).subspan(at, std::min(stepSamples, count - at));
                parts_[part].addTo(step, channel, int64_t(done_) + int64_t(at), recording_.peak);
            }
        }
    }
    done_ += count;
    return result;
}

Findings Run::findings() const {
    Findings findings{events_, {}, foundNoNoise_};
    for (size_t& event : findings.events) event += first_;
    for (size_t round = 1; round < energies_.size(); ++round) {
        findings.residualsDb.push_back(toDb(std::sqrt(*energies_[round] / std::max(*energies_[0], 1e-300))));
    }
    return findings;
}

} // namespace earshot::process
