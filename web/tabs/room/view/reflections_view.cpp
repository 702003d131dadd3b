#include "tabs/room/view/parts.hpp"

#include "room/tables.hpp"
#include "widgets/widgets.hpp"

namespace earshot::room_parts {
namespace {

void paintReflections(const Painter& painter, const PlotArea& area, const std::vector<room::Reflection>& list,
                      std::optional<size_t> picked) {
    const Palette& palette = *painter.palette;
    for (size_t i = 0; i < list.size(); ++i) {
        const ImVec2 at(area.toX(list[i].delayMs), area.toY(list[i].levelDb));
        const Colour colour = i == picked ? palette.accent : palette.text;
        painter.dot(at, i == picked ? 5.5F : 3.5F, colour);
        if (list.size() > 25 && i != picked) continue;
        // Neighbours' numbers take turns in height.
        const ImVec2 badge = at - ImVec2(0, painter.px(i % 2 == 0 ? 28 : 48));
        painter.vertical({badge, at}, at.x, faded(colour, 0.6F));
        painter.dot(badge, 8.5F, colour);
        painter.text(centred(badge, {painter.px(28), painter.px(14)}), std::to_string(i + 1), palette.plot,
                     TextStyle::Small, Align::Centre);
    }
}

} // namespace

void reflections(Ui& ui, Rect box) {
    auto& tab = ui.workspace.tab<RoomTab>();
    const auto& found = tab.findings().reflections;
    const std::vector<room::Reflection> list = found ? found->list : std::vector<room::Reflection>{};
    const Rect tablePlace = cutTablePlace(ui, box);
    Plot plot = roomPlot(ui, "Energy-time", {tab.curves.delay, tab.curves.envelopeLevel}, tab.curves.envelope);
    plot.scene.caption = "500 Hz to 8 kHz, against the direct sound";
    plot.scene.lineNames = {"500 Hz to 8 kHz", "", ""};
    if (const auto gate = ui.workspace.selected()->framing.gate) {
        plot.scene.underTraces = [endMs = gate->afterMs](const Painter& painter, const PlotArea& area) {
            painter.fill({{ImMin(area.toX(endMs), area.rect.Max.x), area.rect.Min.y}, area.rect.Max},
                         faded(painter.palette->muted, 0.1F));
        };
    }
    plot.scene.overTraces = [list, picked = tab.pickedRow](const Painter& painter, const PlotArea& area) {
        paintReflections(painter, area, list, picked);
    };
    plot.drawHeader = [&](Rect header) {
        const Label label{"Gate before the first", "Keep the loudspeaker's own sound alone, in the other tabs."};
        const Rect place = withHeight(cutRight(header, buttonWidth(ui, label.name)), ui.controlHeight() - ui.px(4));
        if (button(ui, label, place, list.empty() ? Emphasis::Disabled : Emphasis::Plain))
            tab.gateBeforeFirstReflection();
        ui.painter().text(inset(header, ui.px(space::tiny), 0), plot.name, ui.palette->text, TextStyle::Strong);
    };
    plotPanel(ui, box, plot);
    if (const auto click = tablePanel(ui, tablePlace, {"Reflections", reflectionTable(tab.findings()), tab.pickedRow}))
        tab.pickedRow = click->row;
}

} // namespace earshot::room_parts
