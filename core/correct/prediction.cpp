#include "correct/prediction.hpp"

namespace earshot::correct {

Prediction Prediction::of(const Survey& survey, const Goal& goal, const Samples& filterDb) {
    const auto outcomeOf = [&](const Samples& beforeDb, const Samples& afterDb) {
        return Outcome{afterDb, goal.deviationDb(beforeDb), goal.deviationDb(afterDb)};
    };
    Prediction prediction;
    std::vector<Samples> seatsDb;
    for (size_t seat = 0; seat < survey.seats.size(); ++seat) {
        seatsDb.push_back(survey.seats[seat].smoothed(filterDb));
        prediction.seats.push_back(outcomeOf(survey.seatsDb[seat], seatsDb.back()));
    }
    prediction.mean = outcomeOf(survey.meanDb, meanPowerDb(seatsDb));
    return prediction;
}

} // namespace earshot::correct
