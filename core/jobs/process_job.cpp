#include "jobs/process_job.hpp"

#include "io/limits.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>

namespace earshot {

struct Engine::Underway {
    ProcessTask task;
    process::Run run;
};

size_t ProcessTask::outputFrames() const { return size_t(std::max(1.0, std::round(double(count) * recipe.ratio()))); }

void ProcessTask::check() const {
    for (const SharedImpulse& channel : channels) {
        if (!channel->isMeasured())
            throw InputError(
                "it is a curve or a smoothed result, and has no sound to process. Open the recording itself");
        if (channel->rateHz != channels[0]->rateHz || channel->samples.size() != channels[0]->samples.size()) {
            throw InputError(
                "its responses differ in rate or length, and cannot be processed together. Take one at a time");
        }
    }
    if (double(count) * recipe.ratio() * double(channels.size()) > mostFileSamples) {
        throw InputError(
            format("the result would hold more than %zu samples, which is the limit. Trim it first", mostFileSamples));
    }
}

Processed ProcessJob::run(Engine& engine) const {
    std::shared_ptr<Engine::Underway>& underway = engine.underway();
    if (!underway || underway->task != task || underway->run.done() > from) {
        underway.reset();
        task.check();
        std::vector<std::span<const float>> channels(task.channels.size());
        std::transform(task.channels.begin(), task.channels.end(), channels.begin(),
                       [](const auto& each) { return std::span(each->samples); });
        const auto whole = process::Recording::of(task.channels[0]->rateHz, std::move(channels));
        underway = std::make_shared<Engine::Underway>(
            Engine::Underway{task, {whole, task.first, task.count, task.recipe, engine.ffts()}});
    }
    process::Run& run = underway->run;
    while (run.done() < std::min(from, run.frames())) run.next(std::min<size_t>(from - run.done(), 1U << 16U));
    Processed processed{run.next(count), std::nullopt};
    if (run.done() == run.frames()) {
        processed.findings = run.findings();
        underway.reset();
    }
    return processed;
}

} // namespace earshot
