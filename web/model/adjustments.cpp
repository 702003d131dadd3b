#include "model/adjustments.hpp"

#include <cmath>
#include <optional>

namespace earshot {

void alignLevels(Workspace& workspace, FrequencyBand band) {
    if (workspace.selected() == nullptr) return;
    LevelJob job{{workspace.selected()->source()}, workspace.document().smoothing, band};
    for (const Response* response : workspace.document().visible())
        job.sources.push_back(response->source().withoutGain());
    const auto apply = [&workspace, ids = workspace.document().visibleIds(),
                        target = workspace.selected()->id](const std::vector<double>& levelsDb) {
        for (size_t i = 0; i < ids.size(); ++i) {
            if (Response* response = workspace.edit().find(ids[i]); response != nullptr && ids[i] != target) {
                response->offsetDb = offsetSetting.clamp(std::round(100 * (levelsDb[0] - levelsDb[i + 1])) / 100);
            }
        }
        workspace.refitValues();
    };
    workspace.queue().submit(std::move(job), apply, workspace.complainAbout(""));
}

void calibrate(Workspace& workspace, const std::vector<const Response*>& responses, const Response* microphone) {
    for (const Response* response : responses) {
        const SharedImpulse original = response->microphone ? response->microphone->uncalibrated : response->impulse;
        const auto apply = [&workspace, id = response->id](SharedImpulse impulse, std::optional<Microphone> used) {
            if (Response* edited = workspace.edit().find(id)) {
                edited->peak = simd::peak(impulse->samples);
                edited->impulse = std::move(impulse);
                edited->microphone = std::move(used);
            }
        };
        if (microphone == nullptr) {
            apply(original, std::nullopt);
            continue;
        }
        workspace.queue().submit(
            CalibrateJob{original, microphone->impulse},
            [apply, used = Microphone{microphone->name, original}](SharedImpulse impulse) {
                apply(std::move(impulse), used);
            },
            workspace.complainAbout(response->name));
    }
}

} // namespace earshot
