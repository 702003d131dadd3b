#include "tabs/correct/curves.hpp"

#include "chart/colours.hpp"
#include "dsp/units.hpp"
#include <utility>

namespace earshot {
namespace {

/// Groups for the lines that stand for no response.
constexpr uint32_t meanGroup = UINT32_MAX;
constexpr uint32_t targetGroup = UINT32_MAX - 1;

Trace gridTrace(uint32_t group, LineKind kind, const Samples& levelsDb, const std::string& name, size_t colour) {
    Trace trace{group, kind, std::make_shared<const Envelope>(correct::gridSeries(levelsDb))};
    trace.name = name;
    trace.colour = colour;
    trace.isGuide = group == targetGroup;
    return trace;
}

/// Shows `usual`, and with some room all of the lines within the band, down to `deepestDb` below the top.
void followLines(ViewAxis& view, const std::vector<Trace>& traces, FrequencyBand band, Range usual, double deepestDb) {
    if (view.moved) return;
    Range needed = usual;
    for (const Trace& trace : traces) {
        if (const auto own = trace.extremes({band.lowHz, band.highHz}))
            needed = {std::min(needed.low, own->low - 1), std::max(needed.high, own->high + 1)};
    }
    needed.low = std::max(needed.low, needed.high - deepestDb);
    if (view.needsFit || needed.low < view.axis.range.low || needed.high > view.axis.range.high)
        view.axis.show({std::floor(needed.low - 1), std::ceil(needed.high + 1)});
    view.needsFit = false;
}

} // namespace

void CorrectionCurves::drawSeats(const Inputs& inputs) {
    const correct::Survey& survey = inputs.surveys[inputs.channel];
    const Forecast::Channel* forecast = inputs.forecast ? &inputs.forecast->channels[inputs.channel] : nullptr;
    const bool hasMean = survey.seats.size() > 1;
    const auto add = [&](Trace before, const correct::Prediction::Outcome* after) {
        before.selected = before.kind == LineKind::Dashed;
        responses.push_back(before);
        if (after == nullptr) return;
        responses.push_back(gridTrace(before.group, LineKind::Bold, after->levelsDb, before.name, before.colour));
        responses.back().selected = before.selected;
    };
    if (hasMean)
        add(gridTrace(meanGroup, LineKind::Dashed, survey.meanDb, "Mean", inkColour),
            forecast != nullptr ? &forecast->prediction.mean : nullptr);
    for (size_t seat = 0; seat < survey.seats.size(); ++seat) {
        const Response& response = *inputs.document.findPart(inputs.plan->seats[inputs.channel][seat]);
        add(gridTrace(response.id, hasMean ? LineKind::Faint : LineKind::Dashed, survey.seatsDb[seat], response.name,
                      response.colour),
            forecast != nullptr ? &forecast->prediction.seats[seat] : nullptr);
    }
    if (forecast != nullptr && forecast->verified) {
        const Response& again = *inputs.document.find(forecast->verified->responseId);
        responses.push_back(
            gridTrace(again.id, LineKind::Bold, forecast->verified->levelsDb, again.name, again.colour));
    }
    if (inputs.goal)
        responses.push_back(gridTrace(targetGroup, LineKind::Bold, inputs.goal->targetDb, "Target", inkColour));
}

void CorrectionCurves::drawFilter(const Inputs& inputs) {
    const size_t colour = inputs.document.findPart(inputs.plan->seats[inputs.channel].front())->colour;
    filter.push_back(
        gridTrace(meanGroup, LineKind::Bold, inputs.forecast->channels[inputs.channel].filterDb, "Filter", colour));
    filter.back().selected = true;
    Samples wantedDb = inputs.goal->wantedGainDb(inputs.surveys[inputs.channel]);
    for (size_t i = 0; i < wantedDb.size(); ++i) {
        if (inputs.goal->octavesOutside(correct::gridHz(i)) > 0) wantedDb[i] = NAN;
    }
    filter.push_back(gridTrace(targetGroup, LineKind::Bold, wantedDb, "Wanted", inkColour));
    if (inputs.plan->settings.type == correct::FilterType::Parametric) {
        for (const correct::BankFilter& each : inputs.plan->banks[inputs.channel].filters)
            handlesDb_ = {std::min(handlesDb_.low, each.biquad.gainDb - 1.5),
                          std::max(handlesDb_.high, each.biquad.gainDb + 1.5)};
        return;
    }

    Samples levelsDb = inputs.fir.taps.channels[inputs.channel];
    const float peak = simd::peak(levelsDb);
    for (float& tap : levelsDb) tap = float(std::max(toDb(std::abs(tap) / peak), -200.0));
    taps.push_back(filter.front());
    taps.back().data = std::make_shared<const Envelope>(
        Series{-inputs.fir.latencyMs(), 1000 / inputs.fir.taps.rateHz, false, std::move(levelsDb)});
}

void CorrectionCurves::draw(const Inputs& inputs) {
    for (std::vector<Trace>* traces : {&responses, &filter, &taps}) traces->clear();
    handlesDb_ = {-8, 7};
    if (!inputs.surveys.empty()) drawSeats(inputs);
    if (inputs.forecast) drawFilter(inputs);
}

void CorrectionCurves::fit(const std::optional<correct::Goal>& goal) {
    if (!goal || filter.empty()) return;
    if (std::exchange(frequency.needsFit, false))
        frequency.axis.show({std::max(correct::gridLowHz, goal->band.lowHz / 2),
                             goal->band.highHz > 1000 ? 22000 : 4 * goal->band.highHz});
    if (std::exchange(tapTime.needsFit, false)) tapTime.axis.show({-35, 70});
    if (std::exchange(tapLevel.needsFit, false)) tapLevel.axis.show({-110, 5});
    const double middleDb = correct::medianOf(correct::valuesWithin(goal->targetDb, goal->band));
    followLines(level, responses, goal->band, {middleDb - 14, middleDb + 9}, 45);
    followLines(gain, filter, goal->band, handlesDb_, 48);
}

void CorrectionCurves::refit() {
    for (ViewAxis* view : {&frequency, &level, &gain, &tapTime, &tapLevel}) view->refit();
}

void CorrectionCurves::saveAxes(Record& view, bool rounded) const {
    Record::Key key = 0;
    for (const ViewAxis* each : {&frequency, &level, &gain}) {
        ++key;
        each->moved ? each->save(view, key, rounded) : view.erase(key);
    }
}

void CorrectionCurves::restoreAxes(const Record& view) {
    Record::Key key = 0;
    for (ViewAxis* each : {&frequency, &level, &gain}) each->restore(view, ++key);
}

} // namespace earshot
