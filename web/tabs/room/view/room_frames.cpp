#include "tabs/room/view/parts.hpp"

#include "widgets/widgets.hpp"

namespace earshot::room_parts {

Plot roomPlot(Ui& ui, const std::string& name, Viewport view, const std::vector<Trace>& traces) {
    Plot plot{name, {view}};
    plot.scene.title = name;
    plot.scene.fileStem = ui.workspace.selected()->name + " - " + name;
    plot.scene.traces = traces;
    return plot;
}

Rect cutTablePlace(Ui& ui, Rect& box) {
    if (hasTableBeside(ui, box)) {
        const Rect place = cutRight(box, ui.px(400));
        ui.painter().vertical(place, place.Min.x, ui.palette->border);
        return place;
    }
    const Rect place = cutBottom(box, box.GetHeight() > ui.px(330) ? ImFloor(box.GetHeight() / 2) : 0);
    ui.painter().horizontal(place, place.Min.y, ui.palette->border);
    return place;
}

std::optional<TableClick> tablePanel(Ui& ui, Rect box, const TableView& table,
                                     const std::function<DataTable()>& forCsv) {
    if (box.GetHeight() < ui.px(80)) return std::nullopt;
    Rect header = inset(cutHeader(ui, box), ui.px(space::small), 0);
    const Rect save = withHeight(cutRight(header, buttonWidth(ui, "Save CSV")), ui.controlHeight() - ui.px(4));
    if (button(ui, {"Save CSV", "Download this table."}, save,
               table.cells.size() > 1 ? Emphasis::Plain : Emphasis::Disabled))
        ui.workspace.host().download({safeFileName(ui.workspace.selected()->name + " - " + table.name) + ".csv",
                                      tableAsCsv(forCsv ? forCsv() : table.cells)});
    ui.painter().text(header, table.name, ui.palette->text, TextStyle::Strong);
    return dataTable(ui, inset(box, ui.hairline(), 0), table);
}

} // namespace earshot::room_parts
