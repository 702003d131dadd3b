#pragma once

#include "correct/goal.hpp"

namespace earshot::correct {

/// What a filter does to one loudspeaker's seats.
struct Prediction {
    static Prediction of(const Survey& survey, const Goal& goal, const Samples& filterDb);

    struct Outcome {
        Samples levelsDb;
        double deviationBeforeDb = 0;
        double deviationAfterDb = 0;

        /// By enough to show in the figures.
        bool isWorse() const { return deviationAfterDb > deviationBeforeDb + 0.1; }
    };
    std::vector<Outcome> seats;
    /// Of the seats' mean power.
    Outcome mean;
};

} // namespace earshot::correct
