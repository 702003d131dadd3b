#pragma once

#include "correct/design.hpp"
#include "correct/fir.hpp"
#include "correct/prediction.hpp"
#include "document/response.hpp"

namespace earshot {

/// What a design is predicted to do, and what a new measurement says of that.
struct Forecast {
    /// An FIR needs its `fir`.
    static Forecast of(const correct::Design& design, const std::vector<correct::Survey>& surveys,
                       const correct::Goal& goal, const correct::Fir& fir);

    struct Verified {
        ResponseId id;
        /// Brought to the level of the main seat's prediction.
        Samples levelsDb;
        double fromPredictionDb;
        double deviationDb;
    };
    struct Channel {
        Samples filterDb;
        correct::Prediction prediction;
        std::optional<Verified> verified{};
    };
    std::vector<Channel> channels{};
    double headroomDb = 0;

    void verify(size_t channel, ResponseId id, const correct::SeatLevels& measured, const correct::Goal& goal);
};

} // namespace earshot
