#include "plot/view/plot_panel.hpp"

#include "base/text.hpp"
#include "plot/view/legend.hpp"
#include "plot/view/plot_picture.hpp"
#include "widgets/widgets.hpp"

namespace earshot {
namespace {

void limitFields(Ui& ui, const Form& form, const char* name, ViewAxis& view) {
    Rect row = form.labelled(name);
    const Range range = view.axis.range;
    const NumberSetting setting{"a limit", symbolOf(view.axis.unit), -1e30, 1e30, 0};
    const std::string stem = name;
    const auto low = numberField(ui, (stem + " from").c_str(), cutHalf(row, ui.px(6)), range.low, setting);
    const auto high = numberField(ui, (stem + " to").c_str(), row, range.high, setting);
    if (!low && !high) return;
    // A limit typed past the other one takes that along, so the two can be entered in either order.
    const Axis& axis = view.axis;
    const double span = axis.warped().span();
    Range wanted{low.value_or(range.low), high.value_or(range.high)};
    if (low && wanted.span() <= 0) wanted.high = axis.unwarp(axis.warp(*low) + span);
    if (high && wanted.span() <= 0) wanted.low = axis.unwarp(axis.warp(*high) - span);
    if (!view.take().show(wanted)) {
        ui.workspace.notify(Severity::Slip,
                            format("The axis cannot run from %g to %g %s. Choose limits nearer to the data.",
                                   wanted.low, wanted.high, symbolOf(axis.unit)));
    }
}

enum class PlotExport : uint8_t { SavePicture, CopyPicture, SaveData };

/// The buttons at the right of the header, which they cut off it.
std::optional<PlotExport> plotTools(Ui& ui, const char* plotName, Rect& header, const Viewport& view) {
    const float size = ui.controlHeight();
    Rect tools = withHeight(cutRight(header, 3 * size), size);
    cutRight(header, ui.px(space::small));
    ImGui::PushID(plotName);
    if (iconButton(ui, {"Fit", "Fit the plot to its data (F, or double-click)."}, cutLeft(tools, size), Icon::Fit)) {
        view.x.refit();
        view.y.refit();
    }
    const Rect limits = cutLeft(tools, size);
    if (iconButton(ui, {"Limits", "Type the axes' limits."}, limits, Icon::Limits)) ImGui::OpenPopup("Limits");
    popup(ui, "Limits", limits, {ui.px(320), 2 * size + ui.px(30)}, [&] {
        const Form form(ui, space::medium);
        form.gap(space::medium);
        limitFields(ui, form, "Across", view.x);
        limitFields(ui, form, "Up", view.y);
    });
    if (iconButton(ui, {"Picture", "Save or copy this plot as a picture, or save its data."}, tools, Icon::Picture))
        ImGui::OpenPopup("Picture");
    const auto picked =
        menu(ui, "Picture", tools, {"Save as PNG", "Copy", {"Save data as CSV", "The values that are in view."}},
             std::nullopt);
    ImGui::PopID();
    return picked ? std::optional(PlotExport(*picked)) : std::nullopt;
}

void saveData(Host& host, const PlotScene& scene) {
    host.download({safeFileName(scene.fileStem) + ".csv",
                   scene.surfaces ? surfacesAsCsv(scene.surfaces(), scene.x, scene.y)
                                  : tracesAsCsv(scene.traces, scene.lineNames, scene.x, scene.y)});
}

/// The values at the cursor go to the legend and the list, and the data to screen readers.
void showValues(Ui& ui, const Rect& legend, const Plot& plot, std::optional<double> cursor) {
    const PlotScene& scene = plot.scene;
    const std::vector<LegendRow> rows = legendRows(scene);
    paintLegend(ui.painter(), legend, scene, rows, cursor);
    if (cursor && plot.controls.onPick) {
        for (const LegendRow& row : rows) {
            if (const auto value = row.leadingLine()->at(*cursor))
                ui.pointing.readings.emplace_back(row.first->group, *value);
        }
        ui.pointing.unit = scene.y.unit;
    }
    if (!ui.describing()) return;
    if (legend.GetHeight() > 0) ui.describe(plot.name + " legend", legend, "");
    for (const LegendRow& row : rows) {
        std::string values;
        for (size_t kind = 0; kind < lineKindCount && cursor; ++kind)
            values += (kind > 0 ? "|" : "") + row.valueOf(LineKind(kind), cursor, scene.y.unit);
        if (cursor) ui.describe(scene.title + ": " + row.first->name, legend, values);
    }
    ui.describeTable(scene.surfaces && scene.title != plot.name ? plot.name + " of " + scene.title : scene.title, [&] {
        return scene.surfaces ? surfacesAsTable(scene.surfaces(), scene.x, scene.y)
                              : tracesAsTable(scene.traces, scene.lineNames, scene.x, scene.y.unit);
    });
}

} // namespace

Rect cutHeader(const Ui& ui, Rect& box) { return inset(cutTop(box, ui.px(38)), ui.px(space::small), 0); }

PlotOnScreen plotPanel(Ui& ui, Rect box, Plot& plot) {
    PlotScene& scene = plot.scene;
    const ImVec2 pictureSize = ImMax(ImFloor(box.GetSize() / ui.fonts->scale()), plot.leastPictureCss);
    Rect header = cutHeader(ui, box);
    const auto wanted = plotTools(ui, plot.name.c_str(), header, plot.controls.view);
    if (plot.drawHeader) {
        plot.drawHeader(header);
    } else {
        ui.painter().text(inset(header, ui.px(space::small), 0), plot.name, ui.palette->text, TextStyle::Strong);
    }
    if (plot.takeRoom) plot.takeRoom(box);
    const Rect legend = cutLegend(ui, box, scene);
    const auto cursor = plotWidget(ui, (plot.name + " plot").c_str(), box, scene, plot.controls);
    showValues(ui, legend, plot, cursor ? std::optional(cursor->x) : std::nullopt);
    if (wanted == PlotExport::SaveData) {
        saveData(ui.workspace.host(), scene);
    } else if (wanted) {
        scene.litGroup.reset();
        scene.fadesOthers = false;
        const PictureUse use = wanted == PlotExport::CopyPicture ? PictureUse::Copy : PictureUse::Save;
        ui.picture = std::make_shared<const PlotPicture>(PlotPicture{use, scene, pictureSize});
    }
    return {areaIn(ui, box, scene), cursor};
}

} // namespace earshot
