#include "render/plot_area.hpp"
#include "views/panels/panels.hpp"

namespace earshot::panels {
namespace {

/// Entropy against window length. Returns the length that was clicked.
std::optional<double> entropyPlot(Ui& ui, Rect box, const spectrogram::WindowSearch& search) {
    const Painter painter = ui.painter();
    const Palette& palette = *ui.palette;
    const Series& bits = search.entropy;
    const Rect labels = cutBottom(box, ui.px(18));
    const auto [least, most] = std::minmax_element(bits.values.begin(), bits.values.end());
    const double margin = 0.15 * (*most - *least) + 0.01;
    const PlotArea area{
        box,
        {Unit::Hertz, {bits.first, bits.position(double(bits.values.size() - 1))}}, // For its log scale.
        {Unit::Amplitude, {*least - margin, *most + margin}}};
    const Item item =
        ui.item({"Entropy", "Lower is sharper. Click to use that length."}, box, fixedPoint(search.bestMs, 1));
    painter.fill(box, palette.plot);
    for (const double ms : {1, 10, 100}) {
        const float x = area.toX(ms);
        painter.vertical(box, x, palette.gridMajor);
        painter.text({x - ui.px(10), labels.Min.y, x + ui.px(50), labels.Max.y}, format("%g ms", ms), palette.muted,
                     TextStyle::Small);
    }
    for (size_t i = 0; i < bits.values.size(); ++i)
        painter.list->PathLineTo({area.toX(bits.position(double(i))), area.toY(bits.values[i])});
    painter.list->PathStroke(palette.accent, 0, ui.px(2));
    painter.dot({area.toX(search.bestMs), area.toY(*least)}, 4, palette.accent);
    painter.text(withHeight({box.Min, {box.Max.x, box.Min.y + ui.px(20)}}, ui.px(16)),
                 format("Entropy, %.1f to %.1f bits", *least, *most), palette.muted, TextStyle::Small, Align::Centre);
    if (item.hovered) painter.vertical(box, ImGui::GetIO().MousePos.x, palette.muted);
    painter.outline(box, palette.border, 0);
    ui.focusRing(item, box);
    if (!item.pressed) return std::nullopt;
    return item.focused ? search.bestMs : area.xAt(ImGui::GetIO().MousePos.x);
}

} // namespace

void region(Ui& ui, const Form& form) {
    Workspace& workspace = ui.workspace;
    if (workspace.selected() == nullptr) return;
    const Response& response = *workspace.selected();
    SpectrogramState& state = workspace.spectrogram();
    const double alpha = workspace.document().methods[0].alpha;
    if (state.inCycles()) return form.note("Regions are picked with time in milliseconds.");

    Rect row = form.control();
    if (button(ui, {"Drag a region", "Find the one window that suits a region best (Jaillet and Torrésani)."},
               cutHalf(row, ui.px(6)), state.selectingRegion ? Emphasis::Primary : Emphasis::Plain)) {
        state.selectingRegion = !state.selectingRegion;
    }
    if (button(ui, {"Use the view", "Take all that is in view as the region."}, row)) {
        const Viewport view = state.viewport(response);
        const TimeBase time = state.timeBase(response);
        state.setRegion(spectrogram::Region{time.toColumn(view.x.axis.range.low), time.toColumn(view.x.axis.range.high),
                                            view.y.axis.range.low, view.y.axis.range.high});
        state.searchRegion(response, alpha);
    }
    if (state.selectingRegion) form.note("Now drag across the spectrogram.");
    if (state.region() && !state.search() && !state.selectingRegion) form.note("Trying windows…");
    if (state.search() && state.region()) {
        auto chosenMs = entropyPlot(ui, form.row(ui.px(112)), *state.search());
        form.gap(space::tiny);
        if (button(ui, format("Apply %.3g ms", state.search()->bestMs).c_str(), form.control(), Emphasis::Primary))
            chosenMs = state.search()->bestMs;
        if (chosenMs) {
            auto& patches = workspace.edit(response).patches;
            std::erase_if(patches, [&](const spectrogram::Patch& patch) { return patch.region == state.region(); });
            patches.push_back({*state.region(), *chosenMs});
        }
    }
    if ((state.region() || !response.patches.empty()) && button(ui, "Clear regions", form.control())) {
        workspace.edit(response).patches.clear();
        state.setRegion(std::nullopt);
    }
}

} // namespace earshot::panels
