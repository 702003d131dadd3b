#include "plot/view/plot_widget.hpp"
#include <utility>

namespace earshot {
namespace {

/// The axes that a gesture starting at a point acts on: over an axis's labels, only that one.
struct Reach {
    Reach(const PlotArea& area, ImVec2 point) : x(point.x >= area.rect.Min.x), y(point.y <= area.rect.Max.y) {}
    bool x;
    bool y;
};

void zoom(const Viewport& view, const PlotArea& area, ImVec2 about, ImVec2 factor) {
    if (factor.x != 1) view.x.take().zoom(factor.x, area.xFraction(about.x));
    if (factor.y != 1) view.y.take().zoom(factor.y, area.yFraction(about.y));
}

void pan(const Viewport& view, const PlotArea& area, ImVec2 pixels) {
    if (pixels.x != 0) view.x.take().pan(-pixels.x / area.rect.GetWidth());
    if (pixels.y != 0) view.y.take().pan(pixels.y / area.rect.GetHeight());
}

void followPointer(const Item& item, const PlotArea& area, const PlotControls& controls) {
    const ImGuiIO& io = ImGui::GetIO();
    const Viewport& view = controls.view;
    const auto pointAt = [&](ImVec2 pixel) {
        pixel = ImClamp(pixel, area.rect.Min, area.rect.Max);
        return PlotPoint{area.xAt(pixel.x), area.yAt(pixel.y)};
    };
    const bool released =
        io.MouseReleased[0] && GImGui->ActiveIdPreviousFrame == item.id && area.rect.Contains(io.MouseClickedPos[0]);
    const bool dragged = ImGui::IsMouseDragPastThreshold(0);
    if (released && !dragged && controls.onClick) controls.onClick(pointAt(io.MousePos));
    if (controls.onSelect && (item.held || released) && dragged) {
        controls.onSelect(pointAt(io.MouseClickedPos[0]), pointAt(io.MousePos), released);
    } else if (item.held && ImGui::IsMouseDragging(0)) {
        // The first step makes up for the distance that it took to tell a drag from a click.
        const Reach reach(area, io.MouseClickedPos[0]);
        ImGuiStorage& storage = *ImGui::GetStateStorage();
        const bool begun = std::exchange(*storage.GetBoolRef(item.id), true);
        const ImVec2 step = begun ? io.MouseDelta : io.MousePos - io.MouseClickedPos[0];
        controls.onTurn ? controls.onTurn(step / area.rect.GetHeight())
                        : pan(view, area, {reach.x ? step.x : 0, reach.y ? step.y : 0});
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
    } else {
        ImGui::GetStateStorage()->SetBool(item.id, false);
    }
    if (!item.hovered) return;
    const Reach reach(area, io.MousePos);
    constexpr float zoomPerNotch = 1.25F;
    const float factor = std::pow(zoomPerNotch, io.MouseWheel);
    zoom(view, area, io.MousePos, {reach.x ? factor : 1, reach.y ? factor : 1});
    pan(view, area, {io.MouseWheelH * area.rect.GetWidth() / 12, 0});
    if (ImGui::IsMouseDoubleClicked(0) && !(controls.onDoubleClick && controls.onDoubleClick(area, io.MousePos))) {
        if (reach.x) view.x.refit();
        if (reach.y) view.y.refit();
    }
}

void followKeys(const Item& item, const PlotArea& area, const PlotControls& controls) {
    const ImVec2 way = arrowPressed(item);
    if (ImGui::GetIO().KeyShift) {
        zoom(controls.view, area, area.rect.GetCenter(), {std::pow(1.5F, way.x), std::pow(1.5F, -way.y)});
    } else if (controls.onTurn) {
        controls.onTurn(way / 20);
    } else {
        pan(controls.view, area, area.rect.GetSize() * way * -0.1F);
    }
    if (!item.pressed || ImGui::GetIO().MouseReleased[0]) return;
    // Enter stands for a drag across all that is in view, or for a click in its middle.
    if (controls.onSelect) {
        controls.onSelect({area.x.range.low, area.y.range.low}, {area.x.range.high, area.y.range.high}, true);
    } else if (controls.onClick) {
        controls.onClick({area.x.valueAt(0.5), area.y.valueAt(0.5)});
    }
}

/// The group of the line that passes nearest to the pointer, if one is within reach.
std::optional<uint32_t> groupAt(const Ui& ui, const PlotArea& area, const PlotScene& scene, ImVec2 pointer) {
    std::optional<uint32_t> group;
    float nearest = ui.px(Ui::touching() ? 18 : 6);
    for (const Trace& trace : scene.traces) {
        if (trace.kind == LineKind::Faint || trace.isGuide) continue;
        const auto value = trace.at(area.xAt(pointer.x));
        const float distance = value ? std::abs(area.toY(*value) - pointer.y) : FLT_MAX;
        if (distance >= nearest) continue;
        nearest = distance;
        group = trace.group;
    }
    return group;
}

void paintCursor(const Ui& ui, const PlotArea& area, const PlotScene& scene, double cursor) {
    const Painter painter = ui.painter();
    painter.vertical(area.rect, area.toX(cursor), faded(ui.palette->text, 0.35F));
    for (const Trace& trace : scene.traces) {
        const bool marked =
            trace.kind == LineKind::Bold && !trace.isGuide && (trace.selected || trace.group == scene.litGroup);
        const auto value = marked ? trace.at(cursor) : std::nullopt;
        if (!value) continue;
        const ImVec2 point(area.toX(cursor), area.toY(*value));
        painter.dot(point, 5, ui.palette->plot);
        painter.dot(point, 3.5F, ui.palette->traces[trace.colour]);
    }
}

/// Where the pointer is on the plot, which after a tap is where the finger was. With the keyboard it is the middle.
std::optional<PlotPoint> cursorOf(const Item& item, const PlotArea& area) {
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    const bool panning = item.held && ImGui::IsMouseDragging(0);
    if (ImGui::GetHoveredID() == item.id && !panning && area.rect.Contains(pointer))
        return PlotPoint{area.xAt(pointer.x), area.yAt(pointer.y)};
    return item.focused ? std::optional(PlotPoint{area.x.valueAt(0.5), area.y.valueAt(0.5)}) : std::nullopt;
}

void pickCurve(Ui& ui, const Item& item, const PlotArea& area, PlotScene& scene, const PlotControls& controls) {
    const ImGuiIO& io = ImGui::GetIO();
    const bool clicked = item.pressed && io.MouseReleased[0] && !ImGui::IsMouseDragPastThreshold(0);
    const bool pointing = item.hovered && !ImGui::IsMouseDragging(0) && !Ui::touching();
    const auto group =
        (pointing || clicked) && area.rect.Contains(io.MousePos) ? groupAt(ui, area, scene, io.MousePos) : std::nullopt;
    if (group && clicked) controls.onPick(*group);
    if (group && pointing) ui.pointing.curve = group;
    scene.litGroup = group ? group : (ui.pointed.row ? ui.pointed.row : ui.pointed.curve);
    scene.fadesOthers = ui.pointed.row && std::any_of(scene.traces.begin(), scene.traces.end(),
                                                      [&](const Trace& each) { return each.group == ui.pointed.row; });
}

} // namespace

std::optional<PlotPoint> plotWidget(Ui& ui, const char* name, const Rect& box, PlotScene& scene,
                                    const PlotControls& controls) {
    const Viewport& view = controls.view;
    const auto currentArea = [&] {
        scene.x = view.x.axis;
        scene.y = view.y.axis;
        return areaIn(ui, box, scene);
    };
    PlotArea area = currentArea();
    ImGui::PushID(name);
    // The first control under the pointer gets it, so handles come before the plot.
    const PlotHandle* lit = nullptr;
    for (const PlotHandle& handle : controls.handles) {
        if (followHandle(ui, area, handle)) lit = &handle;
    }
    const Item item = ui.item(name, box, {ControlRole::Plot});
    ImGui::SetItemKeyOwner(ImGuiKey_MouseWheelY); // Or a panel around it would scroll too.
    ImGui::PopID();
    followPointer(item, area, controls);
    followKeys(item, area, controls);
    if (ui.pinch && box.Contains(ui.pinch->centre) && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
        pan(view, area, ui.pinch->shift);
        zoom(view, area, ui.pinch->centre, ui.pinch->factor);
    }
    area = currentArea();
    if (ui.describing()) {
        ui.describe(
            std::string(name) + " data", area.rect,
            format("%.9g %.9g %.9g %.9g", area.x.range.low, area.x.range.high, area.y.range.low, area.y.range.high));
    }

    if (controls.onPick) pickCurve(ui, item, area, scene, controls);
    const Painter painter = ui.painter();
    paintPlot(painter, *ui.lines, area, scene);
    const std::optional<PlotPoint> cursor = scene.isFlat ? cursorOf(item, area) : std::nullopt;
    painter.list->PushClipRect(area.rect.Min, area.rect.Max, true);
    for (const PlotHandle& handle : controls.handles) paintHandle(ui, area, handle, &handle == lit);
    if (!cursor && controls.linkedCursor)
        painter.vertical(area.rect, area.toX(*controls.linkedCursor), faded(ui.palette->text, 0.35F));
    if (cursor) paintCursor(ui, area, scene, cursor->x);
    painter.list->PopClipRect();
    ui.focusRing(item, area.rect);
    return cursor;
}

} // namespace earshot
