#pragma once

#include "process/recipe.hpp"
#include "process/recording.hpp"

#include <memory>
#include <vector>

namespace earshot::process {

/// What a run has found out besides its sound.
struct Findings {
    /// Samples of the whole recording at which the energy rises abruptly.
    std::vector<size_t> events;
    /// The jigsaw's residual after each round, relative to the input.
    std::vector<double> residualsDb;

    EARSHOT_FIELDS(Findings, events, residualsDb);
};

/// One recipe on one recording, from the start to the end.
class Run {
public:
    /// Processes `count` samples from `first`, as if nothing were around them. Noise and level are judged on the whole.
    Run(const Recording& whole, size_t first, size_t count, const Recipe& recipe, FftCache& ffts);

    size_t frames() const { return size_t(parts_.front().sound().length()); }
    size_t done() const { return done_; }
    /// The next samples of each part, or as many as are left.
    std::vector<Audio> next(size_t count);
    /// Complete at the end.
    Findings findings() const;

private:
    std::vector<SharedSound> build(const Recording& whole, const Recipe& recipe, FftCache& ffts);

    Recording recording_;
    size_t first_;
    std::vector<size_t> events_;
    std::vector<std::shared_ptr<double>> energies_;
    std::vector<Reader> parts_;
    size_t done_ = 0;
};

} // namespace earshot::process
