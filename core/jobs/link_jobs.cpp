#include "jobs/link_jobs.hpp"

#include "share/link.hpp"
#include "share/sketch_code.hpp"

#include <algorithm>
#include <memory>
#include <span>

namespace earshot {
namespace {

SharedImpulse sketchOf(Engine& engine, const Response& response, const SmoothingSettings& smoothing) {
    const Impulse& impulse = *response.impulse;
    Source source = response.source().withoutGain();
    // The bass of a short response has too few bins to be read between them.
    if (source.framing.fftSize == 0) source.framing.fftSize = plotFftSize(impulse);
    const Spectrum spectrum = engine.spectrum(source, smoothing);
    SketchSource described{impulse.rateHz / 2, smoothing.profile.narrowestOctaves(impulse.rateHz / 2), spectrum, {}};
    if (smoothing.mode == Mode::Complex && impulse.hasPhase() && !source.unsmoothed) {
        described.powerDb = [&](std::span<const double> gridHz) {
            return engine.powerLevelsDb(source, smoothing, gridHz);
        };
    }
    // Only the count of the samples is written.
    Impulse result{impulse.rateHz, Samples(impulse.samples.size()), impulse.startSeconds, impulse.calibrationDb};
    Sketch& sketch = result.sketch.emplace();
    sketch.smoothing = smoothing;
    sketch.extent = impulse.extent();
    sketch.origin = response.framing.origin;
    sketch.code = encodeSketch(described);
    return std::make_shared<const Impulse>(std::move(result));
}

} // namespace

ShareJob ShareJob::of(Snapshot snapshot, LinkKind kind) {
    Document& document = snapshot.document;
    std::erase_if(document.responses, [&](const Response& response) {
        const bool shown = response.visible || response.id == document.reference;
        return !shown || (kind == LinkKind::Short && (!response.decays || !response.canBeSmoothed()));
    });
    for (Response& response : document.responses) {
        response.microphone.reset();
        if (kind == LinkKind::Full) continue;
        response.offeredGate.reset();
        response.patches.clear();
    }
    return {std::move(snapshot), kind};
}

bool ShareJob::mayFit() const {
    const auto& responses = snapshot.document.responses;
    return std::all_of(responses.begin(), responses.end(), [](const Response& each) { return each.canBeSmoothed(); });
}

Link ShareJob::run(Engine& engine) const {
    if (snapshot.document.responses.empty()) {
        throw InputError(kind == LinkKind::Short ? "a short link carries smoothed responses, and none is shown. For a "
                                                   "recording, use a full link or the file"
                                                 : "nothing is shown. Show a response first");
    }
    Snapshot shared = snapshot;
    for (Response& response : shared.document.responses) {
        if (kind == LinkKind::Short && !response.impulse->sketch)
            response.impulse = sketchOf(engine, response, shared.document.smoothing);
    }
    return {writeLink(std::move(shared), engine.ffts()).value_or("")};
}

Snapshot OpenLinkJob::run(Engine& engine) const { return readLink(text, engine.ffts()); }

} // namespace earshot
