#pragma once

#include "correct/design.hpp"
#include "correct/fir.hpp"
#include "correct/prediction.hpp"

namespace earshot {

/// What a design is predicted to do, and what a new measurement says of that.
struct Forecast {
    /// An FIR needs its `fir`.
    static Forecast of(const correct::Design& design, const std::vector<correct::Survey>& surveys,
                       const correct::Goal& goal, const correct::Fir& fir);

    struct Verified {
        uint32_t responseId;
        /// Brought to the level of the main seat's prediction.
        Samples levelsDb;
        double fromPredictionDb;
        double deviationDb;

        std::string sentence() const {
            return format("Measured again: %.1f dB from the prediction, and %.1f dB from the target.", fromPredictionDb,
                          deviationDb);
        }
    };
    struct Channel {
        Samples filterDb;
        correct::Prediction prediction;
        std::optional<Verified> verified{};
    };
    std::vector<Channel> channels{};
    double headroomDb = 0;

    void verify(size_t channel, uint32_t responseId, const correct::SeatLevels& measured, const correct::Goal& goal);
};

} // namespace earshot
