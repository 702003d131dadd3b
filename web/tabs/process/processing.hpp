#pragma once

#include "shell/job_queue.hpp"
#include "shell/playback.hpp"
#include "tabs/process/outcome.hpp"

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace earshot {

/// Runs a recipe: as a preview that follows the view, and over the whole sound. Its public members say what is heard.
class Processing {
public:
    static constexpr double mostPreviewSeconds = 15;
    using OnWhole = std::function<void(const Outcome&)>;

    Processing(JobQueue& queue, OnWhole onWhole) : queue_(queue), onWhole_(std::move(onWhole)) {}

    /// 0 is the original, and the parts follow. After a separation, 1 is the mix of the layers.
    size_t heard = 1;
    std::array<double, 3> layerGains = {1, 1, 1};
    std::optional<size_t> soloLayer;

    /// Call after each change, with the channels on show and the seconds in view, or with no channels.
    /// While `waiting`, as during a drag, no new preview begins.
    void follow(const process::Recipe& recipe, const std::vector<SharedImpulse>& channels, Range seconds, bool waiting);
    /// Lets go of the sound, as when another workspace takes this one's place.
    void forget();
    void runWhole();
    void cancel();

    /// The latest for the sound on show. It may be of an earlier recipe.
    const std::optional<Outcome>& outcome() const { return outcome_; }
    bool outdated() const { return !outcome_ || outcome_->task.recipe != recipe_; }
    /// Of the preview or the run that is under way.
    std::optional<double> progress() const;
    bool runningWhole() const { return running_ && running_->asked; }
    /// Why the recipe cannot be applied, if it cannot.
    const std::string& problem() const { return problem_; }

    /// `original` with the outcome's parts beside it, and the gains that make the chosen ones heard.
    Programme programme(Programme original) const;
    TrackGains gains() const;
    /// Of one of a separation's layers, with Solo allowed for.
    double layerGain(size_t layer) const;

private:
    struct RunningTask {
        ProcessTask task;
        /// By the user, and not as a preview.
        bool asked;
        std::vector<Audio> parts{};
    };

    void begin(ProcessTask task, bool asked);
    void requestNext();
    void take(const Processed& processed);
    void fail(const std::string& cause);

    JobQueue& queue_;
    OnWhole onWhole_;
    process::Recipe recipe_;
    std::vector<SharedImpulse> channels_;
    std::shared_ptr<RunningTask> running_;
    bool inFlight_ = false;
    std::optional<Outcome> outcome_;
    std::optional<process::Recipe> refused_;
    std::string problem_;
};

} // namespace earshot
