#include "views/response_plots.hpp"

#include "views/plot/overlays.hpp"
#include "views/widgets.hpp"

namespace earshot {
namespace {

/// The selected response, if it is drawn.
const Response* shownSelection(const Workspace& workspace) {
    const Response* selected = workspace.selected();
    return selected != nullptr && selected->visible ? selected : nullptr;
}

PlotScene sceneOf(Workspace& workspace, std::optional<Quantity> quantity, std::string title) {
    PlotScene scene;
    scene.title = std::move(title);
    scene.document = &workspace.document();
    scene.caption = workspace.selectedSmoothing().label();
    if (workspace.selected() != nullptr) scene.selected = workspace.selected()->id;
    if (!quantity) return scene;
    scene.traces = workspace.traces(*quantity);
    const Response* reference = scene.document->find(scene.document->reference);
    if (reference != nullptr && !isInTime(*quantity)) scene.title += " minus " + reference->name;
    if (const Response* response = shownSelection(workspace)) {
        scene.underTraces = isInTime(*quantity) ? overlays::gateShade(*response, workspace.display())
                                                : overlays::unreliableBass(*response);
    }
    return scene;
}

void explain(Ui& ui, Rect& box, std::string_view text) {
    const Painter painter = ui.painter();
    const float margin = ui.px(space::large);
    const float height = painter.paragraphHeight(text, box.GetWidth() - 2 * margin, TextStyle::Small);
    box.Min.y -= ui.px(space::tiny);
    const Rect lines = inset(cutTop(box, height + ui.px(space::tiny)), margin, 0);
    painter.paragraph(lines, text, ui.palette->muted, TextStyle::Small);
    ui.describe("Caption", lines, text);
}

/// What the plots cannot show by themselves about a response that is not a measured impulse.
std::string provenance(const Workspace& workspace) {
    const Response* response = shownSelection(workspace);
    if (response == nullptr || response->impulse->isMeasured()) return "";
    const Impulse& impulse = *response->impulse;
    std::string text = response->unsmoothed ? "Shown as its file has it, with no further smoothing. " : "";
    if (impulse.sketch && !response->unsmoothed)
        text = "From a short link: smoothed by the sender (" + workspace.selectedSmoothing().label() +
               "), without the raw data. ";
    if (!impulse.hasPhase())
        return text +
               "This curve has no phase. Its phase and time plots show the minimum-phase response with this level.";
    return impulse.extent() ? text + "This is a curve. Its time plots are rebuilt from its level and phase." : text;
}

/// The line above the magnitude plot, if any. The general one needs room to spare.
std::string caption(const Workspace& workspace, bool roomy) {
    const auto shown = workspace.document().visible();
    if (shown.empty()) return "Every response is hidden. Click an eye in the list to show one.";
    if (workspace.selected() != nullptr && !workspace.selected()->canBeSmoothed())
        return "The selected sound is too long to be smoothed as a response. See it in the Spectrogram tab.";
    if (auto notes = provenance(workspace); !notes.empty()) return notes;
    for (const Response* each : shown) {
        if (!each->decays && each->canBeSmoothed())
            return each->name + " looks like a recording, not an impulse response. Its eye in the list hides it.";
    }
    if (!roomy || workspace.document().smoothing.mode != Mode::Complex) return "";
    return "The solid curve keeps only the sound that arrives early; the dashed one counts all of it. The gap between "
           "them is reflections and reverberation.";
}

std::string lowerTitle(const Display& display) {
    if (display.lower == LowerPlot::Phase) return std::string(describe(phaseKinds, display.phase).label) + " phase";
    return describe(lowerPlots, display.lower).label;
}

} // namespace

void ResponsePlots::keepPicture(const Ui& ui, std::optional<PictureUse> use, const PlotScene& scene, const Rect& box) {
    if (use) picture_ = Picture{*use, scene, ImFloor(box.GetSize() / ui.fonts->scale())};
}

void ResponsePlots::drawMagnitude(Ui& ui, Rect box) {
    Workspace& workspace = ui.workspace;
    const Rect whole = box;
    PlotControls controls{workspace.viewport(Quantity::Magnitude)};
    controls.linkedCursor = previousHz_;
    PlotScene scene = sceneOf(workspace, Quantity::Magnitude, "Magnitude");

    Rect header = cutHeader(ui, box);
    const auto pictureUse = plotTools(ui, "Magnitude", header, controls.view);
    Display display = workspace.display();
    if (!workspace.document().hasOnlySketches())
        display.raw = headerChoice(ui, header, "Raw traces", rawTraceChoices, display.raw);
    workspace.setDisplay(display);
    const Painter painter = ui.painter();
    cutLeft(header, ui.px(space::small));
    const std::string_view name = "Magnitude";
    painter.text(cutLeft(header, painter.textWidth(name, TextStyle::Strong)), name, ui.palette->text,
                 TextStyle::Strong);
    paintKey(painter, header, scene);
    painter.text(header, std::string_view(scene.title).substr(name.size()), ui.palette->text);
    if (const auto text = caption(workspace, box.GetHeight() > ui.px(200)); !text.empty()) explain(ui, box, text);

    if (const auto cursor = plotWidget(ui, "Magnitude plot", box, scene, controls)) cursorHz_ = cursor->x;
    keepPicture(ui, pictureUse, scene, whole);
}

void ResponsePlots::drawLower(Ui& ui, Rect box) {
    Workspace& workspace = ui.workspace;
    const Rect whole = box;
    const Display shown = workspace.display();
    const auto quantity = shown.lowerQuantity();
    const bool inTime = quantity && isInTime(*quantity);
    PlotControls controls{workspace.viewport(quantity)};
    PlotScene scene = sceneOf(workspace, quantity, lowerTitle(shown));
    if (!inTime) controls.linkedCursor = cursorHz_;
    if (!quantity) {
        scene.overTraces = overlays::profiles(workspace.document().smoothing.profile);
        overlays::addProfileHandles(ui, controls);
    } else if (const Response* response = shownSelection(workspace); response != nullptr && inTime) {
        if (!response->impulse->sketch)
            controls.handles = overlays::timeHandles(workspace, *response, controls.view.x.axis);
        if (cursorHz_)
            scene.overTraces = overlays::windowAt(*cursorHz_, *response, shown, workspace.selectedSmoothing());
    }

    Rect header = cutHeader(ui, box);
    const auto pictureUse = plotTools(ui, "Lower", header, controls.view);
    Display display = shown;
    Rect tabRoom = header;
    cutRight(tabRoom, ui.px(quantity ? 132 : 0));
    tabRoom.Min.x -= ui.px(2);
    display.lower = choose(tabs, ui, "Lower plot kind", tabRoom, lowerPlots, shown.lower).value_or(shown.lower);
    if (inTime) display.timeZero = headerChoice(ui, header, "Time from", timeZeros, shown.timeZero);
    if (shown.lower == LowerPlot::Phase) display.phase = headerChoice(ui, header, "Show", phaseKinds, shown.phase);
    if (!quantity && header.GetWidth() > ui.px(640)) {
        ui.painter().text(header, "Drag a point to reshape", ui.palette->muted, TextStyle::Small, Align::Right);
    }

    const auto cursor = plotWidget(ui, "Lower plot", box, scene, controls);
    if (cursor && !inTime) cursorHz_ = cursor->x;
    keepPicture(ui, pictureUse, scene, whole);
    workspace.setDisplay(display);
}

} // namespace earshot
