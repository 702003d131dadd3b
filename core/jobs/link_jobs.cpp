#include "jobs/link_jobs.hpp"

#include "document/refresh.hpp"
#include "share/link.hpp"
#include "share/sketch_code.hpp"

#include <algorithm>
#include <memory>
#include <span>

namespace earshot {
namespace {

SharedImpulse sketchOf(Engine& engine, const Response& response, const SmoothingSettings& smoothing) {
    const Impulse& impulse = *response.impulse;
    Source source = response.source().unadjusted();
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
    Impulse result{impulse.rateHz, Samples(impulse.samples.size()), impulse.startSeconds, impulse.scaleDb};
    Sketch& sketch = result.form.emplace<Sketch>();
    sketch.smoothing = smoothing;
    sketch.extent = impulse.extent();
    sketch.origin = response.framing.exactOrigin();
    sketch.code = encodeSketch(described);
    return std::make_shared<const Impulse>(std::move(result));
}

/// A link holds results. A derived response goes on following its parts only if they all come along as they are.
void keepResultsOnly(Document& document, LinkKind kind) {
    for (Response& response : document.responses) {
        const Derived* derived = response.derived();
        const bool follows = kind == LinkKind::Full && derived != nullptr && !response.microphone &&
                             response.adjustment.crossover.isOff() &&
                             std::all_of(derived->parts.begin(), derived->parts.end(),
                                         [&](ResponseId part) { return document.find(part) != nullptr; });
        if (!follows) freeze(response);
    }
    document.removedParts.clear();
}

} // namespace

ShareJob ShareJob::of(Snapshot snapshot, LinkKind kind) {
    Document& document = snapshot.document;
    std::erase_if(document.responses, [&](const Response& response) {
        const bool shown = response.visible || response.id == document.reference;
        return !shown || (kind == LinkKind::Short && (!response.decays() || !response.canBeSmoothed()));
    });
    keepResultsOnly(document, kind);
    for (Response& response : document.responses) {
        if (kind == LinkKind::Full) break;
        response.offeredGate.reset();
        response.tabSettings = {};
        // Every further digit would cost bytes.
        for (double* db : {&response.adjustment.gainDb, &response.borrowedScaleDb}) *db = std::round(100 * *db) / 100;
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
        if (kind == LinkKind::Full || response.impulse->sketch()) continue;
        response.impulse = sketchOf(engine, response, shared.document.smoothing);
        freeze(response);
    }
    return {writeLink(shared, engine.ffts()).value_or("")};
}

Snapshot OpenLinkJob::run(Engine& engine) const { return readLink(text, engine.ffts()); }

} // namespace earshot
