#include "tabs/room/curves.hpp"

#include "room/tables.hpp"

namespace earshot {
namespace {

constexpr uint32_t roomMeanGroup = UINT32_MAX;
constexpr size_t roomMeanColour = 6;

Trace seriesTrace(uint32_t group, LineKind kind, Series series, const std::string& name, size_t colour, bool selected) {
    return {group, kind, std::make_shared<const Envelope>(std::move(series)), false, 0, 1, 0, name, colour, selected};
}

Series overBands(const std::vector<room::BandDecay>& bands,
                 const std::function<std::optional<double>(size_t)>& valueOf) {
    const room::Band& first = bands.front().band;
    Series series{std::sqrt(first.lowHz * first.highHz), std::log(first.highHz / first.lowHz), true, {}};
    for (size_t band = 0; band < bands.size(); ++band) series.values.push_back(float(valueOf(band).value_or(NAN)));
    return series;
}

std::vector<Trace> decayTraces(const room::BandDecay& band, room::Measure measure, const Response& response) {
    const room::DecayCurve& curve =
        measure == room::Measure::T20 || measure == room::Measure::T30 ? band.late : band.early;
    if (curve.levelDb.values.size() < 2) return {};
    std::vector<Trace> traces = {
        seriesTrace(response.id, LineKind::Bold, curve.remainingDb, response.name, response.colour, true),
        seriesTrace(response.id, LineKind::Faint, curve.levelDb, response.name, response.colour, true)};
    if (curve.noiseDb) {
        const Series noise{0, curve.levelDb.position(double(curve.levelDb.values.size())), false,
                           Samples(2, float(*curve.noiseDb))};
        traces.push_back(seriesTrace(response.id, LineKind::Dashed, noise, response.name, response.colour, true));
    }
    if (room::isDecayTime(measure) && band[measure].value) {
        const room::Line& line = band.lines[size_t(measure)];
        const Series fitted{0, *band[measure].value, false, {float(line.startDb), float(line.startDb - 60)}};
        traces.push_back(seriesTrace(roomMeanGroup, LineKind::Bold, fitted, "Fitted line", roomMeanColour, false));
        traces.back().isGuide = true;
    }
    return traces;
}

std::optional<Range> extremesOfAll(const std::vector<Trace>& traces, Range x) {
    std::optional<Range> all;
    for (const Trace& trace : traces) {
        if (const auto own = trace.extremes(x))
            all = Range{std::min(own->low, all.value_or(*own).low), std::max(own->high, all.value_or(*own).high)};
    }
    return all;
}

void showUnlessMoved(ViewAxis& view, Range range) {
    if (!view.moved) view.axis.show(range);
}

} // namespace

void RoomCurves::draw(const RoomFindings& findings, const RoomSettings& settings, const Response& selected,
                      const room::BandDecay* band) {
    bands.clear();
    const bool hasMean = findings.positions.size() > 1;
    if (hasMean) {
        const auto meanOf = [&](size_t each) {
            const auto mean = findings.meanOf(each, settings.measure);
            return mean ? std::optional(mean->value) : std::nullopt;
        };
        bands.push_back(seriesTrace(roomMeanGroup, LineKind::Bold, overBands(findings.positions.front().bands, meanOf),
                                    "Mean", roomMeanColour, true));
    }
    for (const RoomFindings::Position& position : findings.positions) {
        bands.push_back(seriesTrace(
            position.id, LineKind::Bold,
            overBands(position.bands, [&](size_t each) { return position.bands[each][settings.measure].value; }),
            position.name, position.colour, !hasMean));
    }
    if (bandValue.axis.unit != unitOf(settings.measure)) bandValue.refit();
    bandValue.axis.unit = unitOf(settings.measure);
    decay = band != nullptr ? decayTraces(*band, settings.measure, selected) : std::vector<Trace>{};
    envelope.clear();
    if (findings.reflections)
        envelope.push_back(seriesTrace(selected.id, LineKind::Bold, findings.reflections->envelopeDb, selected.name,
                                       selected.colour, false));
}

void RoomCurves::fit(const RoomSettings& settings, const std::vector<Trace>& magnitudes) {
    showUnlessMoved(bandHz, {42, 12000});
    if (const auto values = extremesOfAll(bands, bandHz.axis.range)) {
        const auto advised = room::isDecayTime(settings.measure)
                                 ? room::recommendedSeconds(settings.use, settings.cubicMetres())
                                 : std::nullopt;
        const double top = 1.2 * std::max({values->high, advised ? (*advised)[1] : 0, 0.01});
        showUnlessMoved(bandValue, bandValue.axis.unit == Unit::Decibels ? Range{values->low - 3, values->high + 3}
                                                                         : Range{0, top});
    }
    if (!decay.empty()) {
        const SeriesView& remaining = decay.front().data->series();
        showUnlessMoved(decayTime, {0, 1.5 * remaining.position(double(remaining.values.size()))});
        showUnlessMoved(decayLevel, {std::min(remaining.values.back() - 15.0, -45.0), 6});
    }
    showUnlessMoved(modeHz, {settings.modeBand.lowHz / 1.05, 1.05 * settings.modeBand.highHz});
    if (const auto levels = extremesOfAll(magnitudes, modeHz.axis.range))
        showUnlessMoved(modeLevel, {std::max(levels->high - 44, levels->low - 8), levels->high + 8});
    showUnlessMoved(delay, {-1.5, settings.withinMs + 1});
    if (const auto levels = extremesOfAll(envelope, delay.axis.range))
        showUnlessMoved(envelopeLevel, {settings.aboveDb - 25, levels->high + 6});
}

void RoomCurves::refit() {
    for (ViewAxis* view : {&bandHz, &bandValue, &decayTime, &decayLevel, &modeHz, &modeLevel, &delay, &envelopeLevel})
        view->refit();
}

} // namespace earshot
