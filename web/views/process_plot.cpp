#include "views/process_plot.hpp"

#include "model/readout.hpp"
#include "views/panels/panels.hpp"
#include "views/plot/heat_parts.hpp"
#include "views/plot/plot_tools.hpp"
#include "views/plot/plot_widget.hpp"
#include "views/widgets.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace earshot {
namespace {

/// One of the spectrograms. Several sheets are layers, whose colours add up.
struct Pane {
    struct Sheet {
        TileContent content;
        double ratio = 1;
        std::optional<Colour> tint{};
    };

    std::string name;
    std::vector<Sheet> sheets;
};

std::vector<Pane> panesOf(Workspace& workspace, const Response& response) {
    const Processing& processing = workspace.processing();
    TileContent content = workspace.spectrogram().content(workspace.document(), response, 0);
    std::vector<Pane> panes = {{"Original", {{content}}}};
    const bool layered = processing.recipe.operation == process::Operation::Separate;
    if (layered) panes.push_back({"Layers", {}});
    for (const std::string& name : layered ? std::vector<std::string>{} : processing.recipe.partNames())
        panes.push_back({capitalised(name), {}});

    const auto& outcome = processing.outcome();
    if (!outcome || outcome->task.recipe.operation != processing.recipe.operation) return panes;
    const auto& channels = outcome->task.channels;
    const auto channel = size_t(std::find(channels.begin(), channels.end(), response.impulse) - channels.begin());
    for (size_t part = 0; part < outcome->parts.size() && channel < channels.size(); ++part) {
        content.samples = outcome->parts[part].envelopes[channel];
        if (!layered && part + 1 < panes.size())
            panes[part + 1].sheets.push_back({content, outcome->task.recipe.ratio()});
        const auto level = float(std::sqrt(processing.layerGain(part)));
        if (layered && level > 0)
            panes[1].sheets.push_back({content, 1, faded(panels::layerColour(part, outcome->parts.size()), level)});
    }
    return panes;
}

/// A stretched sound is drawn on the original's time axis, so that the two line up.
TimeBase stretched(TimeBase time, double ratio) { return {time.unit, time.zero * ratio, time.perColumnUnit / ratio}; }

void paintMarks(const Painter& painter, const PlotArea& area, const TimeBase& time, const Processing& processing,
                const Response& response) {
    if (processing.recipe.operation != process::Operation::Denoise) return;
    if (const auto& noise = processing.recipe.denoise.noise) {
        const Rect box(area.toX(time.toAxis(noise->fromSeconds)), area.rect.Min.y,
                       area.toX(time.toAxis(noise->toSeconds)), area.rect.Max.y);
        painter.fill(box, faded(rgb(0xffffff), 0.2F));
        painter.outline(box, rgb(0xffffff), 0);
    }
    if (!processing.outcome()) return;
    float lastX = -1e9;
    for (const size_t event : processing.outcome()->findings.events) {
        const ImVec2 tip(area.toX(time.toAxis(double(event) / response.impulse->rateHz)),
                         area.rect.Max.y - painter.px(9));
        if (tip.x < lastX + painter.px(4)) continue;
        lastX = tip.x;
        painter.list->AddTriangleFilled(tip, tip + ImVec2(painter.px(4), painter.px(9)),
                                        tip + ImVec2(-painter.px(4), painter.px(9)), rgb(0x5ee6ff));
    }
}

void drawPane(Ui& ui, const Rect& box, const Response& response, const Pane& pane, size_t index) {
    Workspace& workspace = ui.workspace;
    SpectrogramState& state = workspace.spectrogram();
    Processing& processing = workspace.processing();
    const TimeBase time = state.timeBase(response);
    PlotScene scene;
    scene.document = &workspace.document();
    scene.underTraces = [&](const Painter& painter, const PlotArea& area) {
        const bool tinted = !pane.sheets.empty() && pane.sheets[0].tint;
        if (tinted || pane.sheets.empty()) painter.fill(area.rect, rgb(0x000000));
        for (const auto& [content, ratio, tint] : pane.sheets) {
            ui.heat->draw(painter, area, stretched(time, ratio), state.tiles().tilesFor(content),
                          {&spectrogram::Picture::levelDb, tint ? spectrogram::ColourMap::Grey : state.colours,
                           state.levelsDb(), tint});
        }
    };
    scene.overTraces = [&](const Painter& painter, const PlotArea& area) {
        if (index == 0) paintMarks(painter, area, time, processing, response);
        heat::label(painter, area.rect.Min + ImVec2(painter.px(6), painter.px(6)), Align::Right, pane.name);
        const float playX = ImFloor(area.toX(time.toAxis(workspace.playback().seconds())));
        if (workspace.playback().seconds() > 0)
            painter.fill({playX, area.rect.Min.y, playX + ui.px(1.5F), area.rect.Max.y}, rgb(0xffffff));
        if (index == processing.heard)
            painter.list->AddRect(area.rect.Min, area.rect.Max, painter.palette->accent, 0, 0, painter.px(5));
    };
    PlotControls controls{state.viewport(response)};
    controls.onClick = [&](PlotPoint at) {
        processing.heard = index;
        workspace.playback().seek(time.toColumn(at.x));
    };
    if (processing.selectingNoise) {
        controls.onSelect = [&](PlotPoint from, PlotPoint to, bool ended) {
            const auto secondsAt = [&](double x) { return std::clamp(time.toColumn(x), 0.0, response.seconds()); };
            processing.recipe.denoise.noise =
                process::Stretch{secondsAt(std::min(from.x, to.x)), secondsAt(std::max(from.x, to.x))};
            processing.selectingNoise = !ended;
            if (ended) processing.heard = 1;
        };
    }
    plotWidget(ui, (pane.name + " plot").c_str(), box, scene, controls);
}

void drawTransport(Ui& ui, Rect header, const std::vector<Pane>& panes) {
    Processing& processing = ui.workspace.processing();
    heat::playButton(ui, header);
    header = withHeight(header, ui.controlHeight() - ui.px(2));
    Options options;
    for (const Pane& pane : panes) options.emplace_back(pane.name.c_str(), "Hear this one (A switches).");
    const Rect box = cutLeft(header, std::min(header.GetWidth(), ui.px(104) * float(panes.size())));
    processing.heard = segmented(ui, "Heard", box, options, processing.heard).value_or(processing.heard);
    if (ui.compact()) return;
    std::string names;
    for (const Response* channel : ui.workspace.document().channelsOf(*ui.workspace.selected()))
        names += (names.empty() ? "" : " and ") + channel->name;
    ui.painter().text(inset(header, ui.px(space::medium), 0), names, ui.palette->muted);
}

} // namespace

void processPlots(Ui& ui, Rect box) {
    Workspace& workspace = ui.workspace;
    if (workspace.selected() == nullptr) return;
    const Response& response = *workspace.selected();
    if (!response.impulse->isMeasured())
        return heat::explain(
            ui, box, "A curve, or a response from a short link, has no sound to process. Open the measurement itself.");
    SpectrogramState& state = workspace.spectrogram();
    Processing& processing = workspace.processing();
    const std::vector<Pane> panes = panesOf(workspace, response);
    processing.heard = std::min(processing.heard, panes.size() - 1);
    drawTransport(ui, cutHeader(ui, box), panes);

    const bool all = box.GetWidth() >= ui.px(230) * float(panes.size());
    const float width = ImFloor(box.GetWidth() / float(all ? panes.size() : 1));
    const Viewport view = state.viewport(response);
    const PlotArea area{areaIn(ui, {box.Min, {box.Min.x + width, box.Max.y}}, {}).rect, view.x.axis, view.y.axis};
    std::vector<TileView> views;
    for (size_t index = 0; index < panes.size(); ++index) {
        if (!all && index != processing.heard) continue;
        for (const Pane::Sheet& sheet : panes[index].sheets)
            views.push_back(heat::viewOf(ui, sheet.content, area, stretched(state.timeBase(response), sheet.ratio)));
    }
    state.want(views);
    const Rect whole = box;
    for (size_t index = 0; index < panes.size(); ++index) {
        if (!all && index != processing.heard) continue;
        if (index > 0 && !processing.problem().empty())
            return heat::explain(ui, box, sentence(response.name, processing.problem()));
        drawPane(ui, cutLeft(box, width), response, panes[index], index);
    }
    if (const auto progress = processing.progress()) heat::progressStrip(ui.painter(), whole, *progress);
    ui.describe("Play cursor", whole, fixedPoint(workspace.playback().seconds(), 3));
    if (processing.outcome())
        ui.describe("Events", whole, std::to_string(processing.outcome()->findings.events.size()));
}

} // namespace earshot
