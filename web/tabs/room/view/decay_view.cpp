#include "tabs/room/view/parts.hpp"

#include "plot/readout.hpp"
#include "room/tables.hpp"
#include "widgets/widgets.hpp"

namespace earshot::room_parts {
namespace {

void paintAdvice(const Painter& painter, const PlotArea& area, const RoomFindings& findings,
                 const RoomSettings& settings) {
    const Palette& palette = *painter.palette;
    const double volume = settings.cubicMetres();
    if (const auto range = room::recommendedSeconds(settings.use, volume);
        range && room::isDecayTime(settings.measure)) {
        Rect box(area.toX(250), area.toY((*range)[1]), area.toX(2000), area.toY((*range)[0]));
        painter.fill(box, faded(palette.traces[2], 0.13F));
        painter.text(inset(cutTop(box, painter.px(18)), painter.px(6), 0), "Recommended", palette.traces[2],
                     TextStyle::Small, Align::Right);
    }
    if (const auto seconds = findings.midrangeSeconds(); seconds && volume > 0) {
        const float x = area.toX(room::schroederHz(*seconds, volume));
        painter.vertical(area.rect, x, palette.muted);
        painter.text({x + painter.px(5), area.rect.Min.y, area.rect.Max.x, area.rect.Min.y + painter.px(22)},
                     "Schroeder", palette.muted, TextStyle::Small);
    }
}

void paintSpread(const Painter& painter, const PlotArea& area, const RoomFindings& findings, room::Measure measure) {
    for (size_t band = 0; band < findings.positions.front().bands.size(); ++band) {
        const auto mean = findings.meanOf(band, measure);
        if (!mean || !mean->spread) continue;
        const room::Band& edges = findings.positions.front().bands[band].band;
        const float x = area.toX(std::sqrt(edges.lowHz * edges.highHz));
        painter.fill({x - painter.px(5), area.toY(mean->value + *mean->spread), x + painter.px(5),
                      area.toY(mean->value - *mean->spread)},
                     faded(painter.palette->text, 0.18F), 2);
    }
}

/// A value between two missing ones has no line, so each gets a dot.
void paintBandDots(const Painter& painter, const PlotArea& area, const std::vector<Trace>& traces) {
    for (auto trace = traces.rbegin(); trace != traces.rend(); ++trace) {
        const SeriesView& series = trace->data->series();
        for (size_t i = 0; i < series.values.size(); ++i) {
            if (!std::isnan(series.values[i]))
                painter.dot({area.toX(series.position(double(i))), area.toY(series.values[i])},
                            trace->selected ? 3.5F : 2.2F, painter.palette->traces[trace->colour]);
        }
    }
}

void drawBands(Ui& ui, const Rect& box, bool showsBand) {
    auto& tab = ui.workspace.tab<RoomTab>();
    const RoomSettings settings = tab.settings();
    Plot plot = roomPlot(ui, "Bands", {tab.curves.bandHz, tab.curves.bandValue}, tab.curves.bands);
    plot.scene.title = describe(room::measures, settings.measure).label;
    plot.scene.lineNames = {describe(room::measures, settings.measure).label, "", ""};
    plot.scene.underTraces = [&tab, settings, showsBand](const Painter& painter, const PlotArea& area) {
        if (tab.findings().positions.empty()) return;
        const room::Band& band = tab.findings().positions.front().bands[*tab.shownBand()].band;
        if (showsBand)
            painter.fill({area.toX(band.lowHz), area.rect.Min.y, area.toX(band.highHz), area.rect.Max.y},
                         faded(painter.palette->accent, 0.07F));
        paintAdvice(painter, area, tab.findings(), settings);
        paintSpread(painter, area, tab.findings(), settings.measure);
    };
    plot.scene.overTraces = [&tab](const Painter& painter, const PlotArea& area) {
        paintBandDots(painter, area, tab.curves.bands);
    };
    plot.controls.onClick = [&tab](PlotPoint at) { tab.pickedBandHz = std::round(bandLowSetting.clamp(at.x)); };
    plot.controls.onPick = [&ui](ResponseId id) {
        if (ui.workspace.document().find(id) != nullptr && ui.workspace.selection().size() == 1)
            ui.workspace.select(id);
    };
    plot.drawHeader = [&](Rect header) {
        cutLeft(header, ui.px(space::small));
        ui.painter().text(cutLeft(header, ui.px(40)), plot.scene.title, ui.palette->text, TextStyle::Strong);
        if (!ui.compact())
            ui.painter().text(header, describe(room::measures, settings.measure).help, ui.palette->muted,
                              TextStyle::Small);
    };
    plotPanel(ui, box, plot);
}

void drawDecayCurve(Ui& ui, const Rect& box, const room::BandDecay& band, bool replacesTable) {
    auto& tab = ui.workspace.tab<RoomTab>();
    const auto& measure = describe(room::measures, tab.settings().measure);
    const room::Reading& reading = band[measure.value];
    Plot plot = roomPlot(ui, "Decay curve", {tab.curves.decayTime, tab.curves.decayLevel}, tab.curves.decay);
    plot.scene.lineNames = {"Energy to come", "Noise", "Level"};
    plot.scene.caption = format("%g Hz", band.band.nominalHz);
    if (reading.value)
        plot.scene.caption += format(": %s ", measure.label) + valueText(*reading.value, unitOf(measure.value));
    plot.drawHeader = [&](Rect header) {
        if (replacesTable &&
            button(ui, "Table", withHeight(cutRight(header, buttonWidth(ui, "Table")), ui.controlHeight() - ui.px(4))))
            tab.pickedBandHz.reset();
        ui.painter().text(inset(header, ui.px(space::small), 0), plot.scene.caption, ui.palette->text,
                          TextStyle::Strong);
        ui.describe("Band", header, plot.scene.caption, ControlRole::Text);
    };
    plot.takeRoom = [&](Rect& room) {
        Rect text = inset(room, ui.px(space::large), 0);
        paragraphRow(ui, text, "No value", reading.value ? "" : format("No %s. ", measure.label) + reading.reason,
                     ui.palette->traces[1]);
        room.Min.y = text.Min.y;
    };
    if (room::isDecayTime(measure.value)) {
        plot.scene.underTraces = [fitted = room::fittedRangeDb(measure.value)](const Painter& painter,
                                                                               const PlotArea& area) {
            painter.fill({area.rect.Min.x, area.toY(fitted[0]), area.rect.Max.x, area.toY(fitted[1])},
                         faded(painter.palette->accent, 0.07F));
        };
    }
    plotPanel(ui, box, plot);
}

} // namespace

void decay(Ui& ui, Rect box) {
    auto& tab = ui.workspace.tab<RoomTab>();
    const bool isWide = hasTableBeside(ui, box);
    const Rect tablePlace = cutTablePlace(ui, box);
    const room::BandDecay* band = isWide || tab.pickedBandHz ? tab.shownDecay() : nullptr;
    const Rect curvePlace =
        isWide ? cutBottom(box, box.GetHeight() > ui.px(330) ? ImFloor(box.GetHeight() / 2) : 0) : tablePlace;
    drawBands(ui, box, band != nullptr);
    ui.painter().horizontal(curvePlace, curvePlace.Min.y, ui.palette->border);
    if (band != nullptr && curvePlace.GetHeight() > 0) drawDecayCurve(ui, curvePlace, *band, !isWide);
    if (band != nullptr && !isWide) return;
    const RoomFindings& findings = tab.findings();
    const TableView table{findings.positions.size() > 1 ? "Mean decay" : "Decay",
                          decayTable(findings, tab.settings().measure), isWide ? tab.shownBand() : std::nullopt};
    if (const auto click = tablePanel(ui, tablePlace, table, [&] { return fullDecayTable(findings); }))
        tab.pickedBandHz = findings.positions.front().bands[click->row].band.nominalHz;
}

} // namespace earshot::room_parts
