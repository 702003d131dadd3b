#include "plot/view/plot_widget.hpp"

#include "plot/view/legend.hpp"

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
        pan(view, area, {reach.x ? step.x : 0, reach.y ? step.y : 0});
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

void followKeys(const Item& item, const PlotArea& area, const Viewport& view) {
    if (GImGui->NavId != item.id) return;
    const std::initializer_list<std::pair<ImGuiKey, ImVec2>> arrows = {{ImGuiKey_LeftArrow, {-1, 0}},
                                                                       {ImGuiKey_RightArrow, {1, 0}},
                                                                       {ImGuiKey_UpArrow, {0, 1}},
                                                                       {ImGuiKey_DownArrow, {0, -1}}};
    for (const auto& [key, direction] : arrows) {
        ImGui::SetKeyOwner(key, item.id);
        if (!ImGui::IsKeyPressed(key, item.id)) continue;
        if (ImGui::GetIO().KeyShift) {
            zoom(view, area, area.rect.GetCenter(), {std::pow(1.5F, direction.x), std::pow(1.5F, direction.y)});
        } else {
            pan(view, area, area.rect.GetSize() * direction * ImVec2(-0.1F, 0.1F));
        }
    }
}

Rect flagOf(const Ui& ui, const PlotArea& area, const PlotHandle& handle) {
    const ImVec2 size(ui.painter().textWidth(handle.name, TextStyle::Small) + ui.px(12),
                      ui.px(Ui::touching() ? 24 : 18));
    const float x = ImFloor(area.toX(handle.x));
    const ImVec2 corner(handle.flagSide == Align::Right ? x : x - size.x + ui.hairline(),
                        area.rect.Max.y - float(handle.flagRow + 1) * (size.y + ui.px(3)));
    return {corner, corner + size};
}

Rect gripOf(const Ui& ui, const PlotArea& area, const PlotHandle& handle) {
    if (!handle.y) return flagOf(ui, area, handle);
    const float size = ui.px(Ui::touching() ? 36 : 20);
    return centred({area.toX(handle.x), area.toY(*handle.y)}, {size, size});
}

/// Returns whether the handle is hovered or held. The same values have fields, so the keyboard skips handles.
bool followHandle(Ui& ui, const PlotArea& area, const PlotHandle& handle) {
    const ImGuiIO& io = ImGui::GetIO();
    Rect grip = gripOf(ui, area, handle);
    if (!area.rect.Overlaps(grip) && ImGui::GetActiveID() != ImGui::GetID(handle.name.c_str())) return false;
    const float x = area.toX(handle.x);
    if (!handle.y && handle.active && !Ui::touching() && std::abs(io.MousePos.x - x) < ui.px(4)) {
        grip.Add(Rect(x - ui.px(4), area.rect.Min.y, x + ui.px(4), area.rect.Max.y));
    }
    ImGui::PushItemFlag(ImGuiItemFlags_NoNav | ImGuiItemFlags_NoTabStop, true);
    const Item item = ui.item(handle.name.c_str(), grip, "handle", ImGuiButtonFlags_NoNavFocus);
    ImGui::PopItemFlag();
    float& grabOffset = *ImGui::GetStateStorage()->GetFloatRef(item.id);
    if (item.held && io.MouseClicked[0]) grabOffset = io.MousePos.x - x;
    if (item.held && ImGui::IsMouseDragging(0)) {
        const ImVec2 to = ImClamp(io.MousePos - ImVec2(grabOffset, 0), area.rect.Min, area.rect.Max);
        handle.drag({area.xAt(to.x), area.yAt(to.y)});
    }
    if (item.hovered && ImGui::IsMouseDoubleClicked(0) && handle.remove) handle.remove();
    if (item.hovered || item.held)
        ImGui::SetMouseCursor(handle.y ? ImGuiMouseCursor_ResizeAll : ImGuiMouseCursor_ResizeEW);
    return item.hovered || item.held;
}

void paintHandle(const Ui& ui, const PlotArea& area, const PlotHandle& handle, bool lit) {
    const Painter painter = ui.painter();
    const Palette& palette = *ui.palette;
    if (handle.y) {
        const ImVec2 centre(area.toX(handle.x), area.toY(*handle.y));
        painter.dot(centre, lit ? 7.5F : 6, palette.accent);
        painter.dot(centre, lit ? 0 : 3.8F, palette.plot);
        return;
    }
    const Rect flag = flagOf(ui, area, handle);
    if (handle.active || lit)
        painter.vertical(area.rect, area.toX(handle.x), lit ? palette.accent : faded(palette.muted, 0.35F));
    painter.fill(flag, lit ? palette.accent : (handle.active ? palette.muted : palette.control), 3);
    painter.text(flag, handle.name, lit || handle.active ? palette.plot : palette.muted, TextStyle::Small,
                 Align::Centre);
}

void paintReadings(Ui& ui, const PlotArea& area, const PlotScene& scene, std::optional<double> cursor) {
    if (!cursor && !ui.compact()) return; // The side panel is the legend then.
    const Painter painter = ui.painter();
    if (cursor) {
        painter.vertical(area.rect, area.toX(*cursor), faded(ui.palette->text, 0.35F));
        for (const Trace& trace : scene.traces) {
            const auto value = trace.kind == LineKind::Bold && trace.selected ? trace.at(*cursor) : std::nullopt;
            if (!value) continue;
            const ImVec2 point(area.toX(*cursor), area.toY(*value));
            painter.dot(point, 5, ui.palette->plot);
            painter.dot(point, 3.5F, ui.palette->traces[trace.colour]);
        }
    }
    const std::vector<LegendRow> rows = legendRows(scene, cursor);
    const float mostOfHeight = !ui.compact() ? 1 : (cursor ? 0.6F : 0.45F);
    if (cursor || area.y.unit == Unit::Decibels)
        paintLegend(painter, area, rows, scene.lineNames, cursor, mostOfHeight);
    for (const LegendRow& row : rows) {
        if (!ui.describing()) break;
        ui.describe(scene.title + ": " + row.first->name, area.rect,
                    row.values[0] + "|" + row.values[1] + "|" + row.values[2]);
    }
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
    const Item item = ui.item(name, box);
    ImGui::SetItemKeyOwner(ImGuiKey_MouseWheelY); // Or a panel around it would scroll too.
    ImGui::PopID();
    followPointer(item, area, controls);
    followKeys(item, area, view);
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

    const Painter painter = ui.painter();
    paintPlot(painter, *ui.lines, area, scene);
    // After a tap the cursor stays where the finger was.
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    std::optional<PlotPoint> cursor;
    const bool panning = item.held && ImGui::IsMouseDragging(0);
    if (ImGui::GetHoveredID() == item.id && !panning && area.rect.Contains(pointer))
        cursor = {area.xAt(pointer.x), area.yAt(pointer.y)};
    if (item.focused && !cursor) cursor = {area.x.valueAt(0.5), area.y.valueAt(0.5)};
    painter.list->PushClipRect(area.rect.Min, area.rect.Max, true);
    for (const PlotHandle& handle : controls.handles) paintHandle(ui, area, handle, &handle == lit);
    if (!cursor && controls.linkedCursor)
        painter.vertical(area.rect, area.toX(*controls.linkedCursor), faded(ui.palette->text, 0.35F));
    paintReadings(ui, area, scene, cursor ? std::optional(cursor->x) : std::nullopt);
    painter.list->PopClipRect();
    ui.focusRing(item, area.rect);
    return cursor;
}

} // namespace earshot
