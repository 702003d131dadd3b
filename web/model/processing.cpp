#include "model/processing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace earshot {
namespace {

bool covers(const ProcessTask& task, const ProcessTask& wanted) {
    return task.channels == wanted.channels && task.recipe == wanted.recipe && task.first <= wanted.first &&
           task.first + task.count >= wanted.first + wanted.count;
}

ProcessTask taskOver(const std::vector<SharedImpulse>& channels, const process::Recipe& recipe, Range seconds) {
    const Impulse& any = *channels.front();
    const auto frames = double(any.samples.size());
    const auto first = size_t(std::clamp(seconds.low * any.rateHz, 0.0, frames - 1));
    return {channels, recipe, first,
            size_t(std::clamp(std::ceil(seconds.high * any.rateHz), double(first + 1), frames)) - first};
}

} // namespace

void Processing::follow(const std::vector<SharedImpulse>& channels, Range seconds, bool waiting) {
    if (!channels.empty() && channels != channels_) {
        if (!channels_.empty()) recipe.denoise.noise.reset(); // It was a place in the other sound.
        channels_ = channels;
        outcome_.reset();
        refused_.reset();
        problem_.clear();
    }
    if (channels.empty() && !runningWhole()) underway_.reset();
    if (!channels.empty() && !runningWhole() && !waiting && refused_ != recipe) {
        seconds.low = std::max(seconds.low, 0.0);
        seconds.high = std::min(seconds.high, seconds.low + mostPreviewSeconds);
        const ProcessTask wanted = taskOver(channels, recipe, seconds);
        // The margin lets the filters settle, and a small pan go by.
        constexpr double marginSeconds = 1;
        if (outcome_ && covers(outcome_->task, wanted)) {
            underway_.reset();
            refused_.reset();
            problem_.clear();
        } else if (!underway_ || !covers(underway_->task, wanted)) {
            begin(taskOver(channels, recipe, {seconds.low - marginSeconds, seconds.high + marginSeconds}), false);
        }
    }
    requestNext();
}

void Processing::begin(ProcessTask task, bool asked) {
    underway_ = std::make_shared<Underway>(Underway{std::move(task), asked});
    refused_.reset();
    problem_.clear();
}

void Processing::runWhole() {
    if (channels_.empty()) return;
    if (!outdated() && outcome_->isWhole()) return onWhole_(*outcome_);
    begin({channels_, recipe, 0, channels_.front()->samples.size()}, true);
}

void Processing::forget() {
    channels_.clear();
    outcome_.reset();
    underway_.reset();
}

void Processing::cancel() { underway_.reset(); }

std::optional<double> Processing::progress() const {
    if (!underway_) return std::nullopt;
    return underway_->parts.empty() ? 0 : double(underway_->parts[0].frames()) / double(underway_->task.outputFrames());
}

void Processing::requestNext() {
    if (!underway_ || std::exchange(inFlight_, true)) return;
    // Short enough for Cancel to seem instant.
    constexpr size_t stepSamples = size_t{1} << 17U;
    const auto isCurrent = [this, asked = std::weak_ptr(underway_)] {
        inFlight_ = false;
        return !asked.expired();
    };
    queue_.submit(
        ProcessJob{underway_->task, underway_->parts.empty() ? 0 : underway_->parts[0].frames(), stepSamples},
        [this, isCurrent](const Processed& processed) {
            try {
                if (isCurrent()) take(processed);
            } catch (const std::bad_alloc&) {
                fail("there is not enough memory for the result. Remove other recordings, or use the command line");
            }
        },
        [this, isCurrent](const std::string& cause) {
            if (isCurrent()) fail(cause);
        });
}

void Processing::take(const Processed& processed) {
    std::vector<Audio>& parts = underway_->parts;
    parts.resize(processed.parts.size(),
                 {processed.parts[0].rateHz, std::vector<Samples>(underway_->task.channels.size())});
    for (size_t part = 0; part < parts.size(); ++part) {
        for (size_t channel = 0; channel < parts[part].channels.size(); ++channel) {
            Samples& samples = parts[part].channels[channel];
            const Samples& more = processed.parts[part].channels[channel];
            samples.reserve(underway_->task.outputFrames());
            samples.insert(samples.end(), more.begin(), more.end());
        }
    }
    if (!processed.findings) return;
    Outcome outcome = Outcome::of(underway_->task, std::move(parts), *processed.findings);
    if (std::exchange(underway_, nullptr)->asked) onWhole_(outcome);
    if (outcome.task.channels == channels_) outcome_ = std::move(outcome);
}

void Processing::fail(const std::string& cause) {
    refused_ = underway_ ? underway_->task.recipe : recipe;
    problem_ = cause;
    underway_.reset();
    outcome_.reset();
}

Programme Processing::programme(Programme original) const {
    if (!outcome_ || outcome_->task.channels != original.subject) return original;
    const double ratio = outcome_->task.recipe.ratio();
    if (ratio != 1 && heard == 0) return original;
    if (ratio != 1) original.tracks = {{}};
    original.ratio = ratio;
    original.fromSeconds = outcome_->seconds().low;
    original.toSeconds = outcome_->seconds().high;
    for (const Outcome::Part& part : outcome_->parts) original.tracks.push_back({part.channels, original.fromSeconds});
    return original;
}

double Processing::layerGain(size_t layer) const {
    const bool solo = soloLayer && outcome_ && *soloLayer < outcome_->parts.size();
    return solo ? double(soloLayer == layer) : layerGains.at(layer);
}

TrackGains Processing::gains() const {
    TrackGains gains{};
    if (!outcome_ || heard == 0) {
        gains[0] = 1;
    } else if (outcome_->task.recipe.operation != process::Operation::Separate) {
        gains[std::min(heard, outcome_->parts.size())] = 1;
    } else {
        for (size_t layer = 0; layer < outcome_->parts.size(); ++layer) gains[layer + 1] = layerGain(layer);
    }
    return gains;
}

} // namespace earshot
