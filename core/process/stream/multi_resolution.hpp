#pragma once

#include "process/stream/frames.hpp"

#include <deque>
#include <functional>
#include <memory>
#include <vector>

namespace earshot::process {

/// Lukin and Todd's framework (Fig. 1): one processor at several resolutions, mixed on a common grid.

/// What a processor says of its own frames, as a mean over each of a few bands. Less is better.
class Scores {
public:
    Scores(const Window& window, double rateHz);

    /// The bands' edges, which are the same at every resolution.
    static std::vector<double> edgesHz(double rateHz);
    /// Call for every frame in order, with a value for each bin.
    void add(const Samples& values);
    /// The mean around a sample, over a time that the window's own spread brings to `spreadSamples` if it can.
    /// Frames up to `reach` after it must have been added. Samples must be asked for in order.
    void around(int64_t sample, double spreadSamples, Samples& means);
    int64_t reach(double spreadSamples) const;

private:
    double deviation(double spreadSamples) const;

    size_t length_;
    int64_t hop_;
    int64_t firstFrame_;
    std::vector<size_t> edges_;
    std::deque<Samples> frames_;
};

struct Resolved {
    SharedSound sound;
    /// Set if the processor was asked to score.
    std::shared_ptr<Scores> scores{};
};

/// Runs at one resolution, and adds to `scores` unless that is null.
using Processor = std::function<SharedSound(const Window& window, std::shared_ptr<Scores> scores)>;

/// Says how much of each resolution to take where.
struct Strategy {
    std::vector<Window> windows;
    bool needsScores = false;
    /// The frequencies that it gives weights at, rising. Between them weights are interpolated.
    std::vector<double> bandsHz{};
    /// Writes weights that sum to 1 for a frame's sample, as weights[window][band]. It is called in order of time.
    /// `scoresAt` gives one window's scores there.
    using ScoresAt = std::function<void(size_t window, double spreadSamples, Samples& means)>;
    std::function<void(int64_t sample, const ScoresAt& scoresAt, std::vector<Samples>& weights)> weigh{};
};

/// With a processor that returns its input, this returns the input.
SharedSound processAtResolutions(const Processor& processor, const Strategy& strategy, double rateHz, FftCache& ffts);

} // namespace earshot::process
