#include "correct/forecast.hpp"

namespace earshot {

Forecast Forecast::of(const correct::Design& design, const std::vector<correct::Survey>& surveys,
                      const correct::Goal& goal, const correct::Fir& fir) {
    const bool isParametric = design.settings.type == correct::FilterType::Parametric;
    Forecast forecast;
    forecast.headroomDb =
        0.0 - (isParametric ? correct::withPreamp(design.banks, design.rateHz()).front().preampDb : fir.preampDb);
    for (size_t channel = 0; channel < surveys.size(); ++channel) {
        const BiquadCascade cascade(isParametric ? design.banks[channel].equaliser() : Equaliser{}, design.rateHz());
        const Samples filterDb = isParametric ? correct::sampleOnGrid([&](double hz) { return cascade.levelDb(hz); })
                                              : fir.levelsDb[channel];
        forecast.channels.push_back({filterDb, correct::Prediction::of(surveys[channel], goal, filterDb)});
    }
    return forecast;
}

void Forecast::verify(size_t channel, uint32_t responseId, const correct::SeatLevels& measured,
                      const correct::Goal& goal) {
    Samples levelsDb = measured.smoothed();
    const Samples offsetsDb = correct::valuesWithin(
        correct::differenceDb(levelsDb, channels[channel].prediction.seats.front().levelsDb), goal.band);
    if (offsetsDb.empty()) return;
    const auto offsetDb = float(correct::medianOf(offsetsDb));
    for (float& levelDb : levelsDb) levelDb -= offsetDb;
    channels[channel].verified = {responseId, levelsDb, correct::spreadDb(offsetsDb), goal.deviationDb(levelsDb)};
}

} // namespace earshot
