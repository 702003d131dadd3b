#include "views/plot/plot_tools.hpp"

#include "views/plot/legend.hpp"
#include "views/widgets.hpp"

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

} // namespace

std::optional<PictureUse> plotTools(Ui& ui, const char* plotName, Rect& header, const Viewport& view) {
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
    if (iconButton(ui, {"Picture", "Save or copy this plot as a picture."}, tools, Icon::Picture))
        ImGui::OpenPopup("Picture");
    const auto picked = menu(ui, "Picture", tools, {"Save as PNG", "Copy"}, std::nullopt);
    ImGui::PopID();
    return picked ? std::optional(PictureUse(*picked)) : std::nullopt;
}

Rect cutHeader(const Ui& ui, Rect& box) { return inset(cutTop(box, ui.px(38)), ui.px(space::small), 0); }

std::string Picture::fileName() const {
    const auto shown = scene.document->visible();
    if (scene.beside) return safeFileName(scene.title) + " - Spectrogram.png"; // Its title is its sound's name.
    return safeFileName((shown.size() == 1 ? shown.front()->name : "Earshot") + " - " + scene.title) + ".png";
}

void Picture::paint(const Painter& painter, LineRenderer& lines) const {
    const Palette& palette = *painter.palette;
    Rect box({0, 0}, cssSize * painter.fonts->scale());
    painter.fill(box, palette.plot);
    Rect header = inset(cutTop(box, painter.px(36)), painter.px(space::large), 0);
    const Rect title = cutLeft(header, std::min(painter.textWidth(scene.title), header.GetWidth() / 2));
    painter.text(title, scene.title, palette.text);
    cutLeft(header, painter.px(space::medium));
    const std::string& caption = scene.caption;
    const float captionWidth = std::min(painter.textWidth(caption, TextStyle::Small), header.GetWidth());
    painter.text(cutLeft(header, captionWidth), caption, palette.muted, TextStyle::Small);
    paintKey(painter, header, scene);

    const PlotArea area = areaIn(painter, box, scene);
    paintPlot(painter, lines, area, scene);
    paintLegend(painter, area, legendRows(scene, std::nullopt), std::nullopt);
}

} // namespace earshot
