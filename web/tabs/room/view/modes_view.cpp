#include "tabs/room/view/parts.hpp"

#include "room/tables.hpp"

namespace earshot::room_parts {
namespace {

/// Stems from the plot's floor: tall for axial modes, short for oblique ones.
void paintPredicted(const Painter& painter, const PlotArea& area, const std::vector<room::PredictedMode>& predicted) {
    const Colour colour = painter.palette->traces[2];
    for (const room::PredictedMode& mode : predicted) {
        const float x = ImFloor(area.toX(mode.hz));
        painter.fill({x, area.rect.Max.y - painter.px(48 - 13 * float(mode.dimensions())), x + painter.px(1.5F),
                      area.rect.Max.y},
                     colour);
    }
    Rect corner = inset(area.rect, painter.px(6), painter.px(38));
    if (!predicted.empty()) painter.text(cutBottom(corner, painter.px(14)), "Predicted", colour, TextStyle::Small);
}

void paintFound(const Painter& painter, const PlotArea& area, const std::vector<room::RoomMode>& found,
                std::optional<size_t> picked) {
    const Palette& palette = *painter.palette;
    float freeFrom = -FLT_MAX;
    for (size_t i = 0; i < found.size(); ++i) {
        const bool standsOut = isSure(found[i]) || i == picked;
        const Colour colour = i == picked ? palette.accent : (standsOut ? palette.text : faded(palette.muted, 0.7F));
        const ImVec2 top(area.toX(found[i].hz), area.rect.Min.y + painter.px(28));
        painter.vertical({top, area.rect.Max}, top.x, faded(colour, standsOut ? 0.5F : 0.14F));
        painter.dot(top, isSure(found[i]) ? 4.5F : 3.5F, colour);
        if (!isSure(found[i])) painter.dot(top, 2.2F, palette.plot);
        const Rect label = centred(top - ImVec2(0, painter.px(14)), {painter.px(34), painter.px(14)});
        if (!standsOut || label.Min.x < freeFrom) continue;
        painter.text(label, fixedPoint(found[i].hz, found[i].hz < 100 ? 1 : 0), colour, TextStyle::Small,
                     Align::Centre);
        freeFrom = label.Max.x - painter.px(6);
    }
}

} // namespace

void modes(Ui& ui, Rect box) {
    auto& tab = ui.workspace.tab<RoomTab>();
    const std::vector<room::RoomMode> found = tab.findings().modes.value_or(std::vector<room::RoomMode>{});
    const Rect tablePlace = cutTablePlace(ui, box);
    Plot plot = roomPlot(ui, "Bass", {tab.curves.modeHz, tab.curves.modeLevel}, tab.magnitudes());
    plot.scene.caption = "1/48 octave. Filled marks are sure modes";
    plot.scene.lineNames = {"1/48 octave", "", ""};
    plot.scene.underTraces = [found, predicted = predictedModes(tab.settings()),
                              picked = tab.pickedRow](const Painter& painter, const PlotArea& area) {
        paintFound(painter, area, found, picked);
        paintPredicted(painter, area, predicted);
    };
    plot.controls.onPick = [](uint32_t) {}; // Pointing at a curve, or at its row in the list, lights it.
    plot.controls.onClick = [&](PlotPoint at) {
        const auto nearer = [&](const room::RoomMode& a, const room::RoomMode& b) {
            return std::abs(a.hz - at.x) < std::abs(b.hz - at.x);
        };
        tab.pickedRow = size_t(std::min_element(found.begin(), found.end(), nearer) - found.begin());
    };
    plotPanel(ui, box, plot);

    TableView table{"Modes",
                    modeTable(tab.findings(), tab.settings()),
                    tab.pickedRow,
                    {},
                    Label{"Cut", "Send it to the Correct tab as a filter."}};
    for (const room::RoomMode& mode : found) table.muted.push_back(!isSure(mode));
    const auto click = tablePanel(ui, tablePlace, table);
    if (click) tab.pickedRow = click->row;
    if (click && click->isAction) tab.cutMode(found[click->row]);
}

} // namespace earshot::room_parts
