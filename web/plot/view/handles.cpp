#include "handles.hpp"

#include "plot/readout.hpp"

namespace earshot {
namespace {

float lineXOf(const PlotArea& area, const PlotHandle& handle) {
    const float x = area.toX(handle.x);
    return ImFloor(handle.staysInView ? ImClamp(x, area.rect.Min.x, area.rect.Max.x - 1) : x);
}

std::string flagText(const PlotArea& area, const PlotHandle& handle) {
    if (!handle.active || !handle.staysInView) return handle.name;
    return (handle.x < area.x.range.low ? "← " : "") + handle.name + (handle.x > area.x.range.high ? " →" : "");
}

Rect flagOf(const Ui& ui, const PlotArea& area, const PlotHandle& handle) {
    const ImVec2 size(ui.painter().textWidth(flagText(area, handle), TextStyle::Small) + ui.px(12),
                      ui.px(Ui::touching() ? 24 : 18));
    const float x = lineXOf(area, handle);
    float left = handle.flagSide == Align::Right ? x : x - size.x + ui.hairline();
    if (handle.staysInView) left = ImClamp(left, area.rect.Min.x, area.rect.Max.x - size.x);
    const ImVec2 corner(left, area.rect.Max.y - float(handle.flagRow + 1) * (size.y + ui.px(3)));
    return {corner, corner + size};
}

Rect gripOf(const Ui& ui, const PlotArea& area, const PlotHandle& handle) {
    if (!handle.y) return flagOf(ui, area, handle);
    const float size = ui.px(Ui::touching() ? 36 : 20);
    return centred({area.toX(handle.x), area.toY(*handle.y)}, {size, size});
}

} // namespace

bool followHandle(Ui& ui, const PlotArea& area, const PlotHandle& handle) {
    const ImGuiIO& io = ImGui::GetIO();
    Rect grip = gripOf(ui, area, handle);
    if (!area.rect.Overlaps(grip) && ImGui::GetActiveID() != ImGui::GetID(handle.name.c_str())) return false;
    const float x = lineXOf(area, handle);
    if (!handle.y && handle.active && !Ui::touching() && std::abs(io.MousePos.x - area.toX(handle.x)) < ui.px(4)) {
        grip.Add(Rect(x - ui.px(4), area.rect.Min.y, x + ui.px(4), area.rect.Max.y));
    }
    const std::string percent = std::to_string(std::lround(100 * std::clamp(area.x.fraction(handle.x), 0.0, 1.0)));
    const std::string place =
        ui.describing() && handle.active
            ? valueText(handle.x, area.x.unit) + (handle.y ? ", " + valueText(*handle.y, area.y.unit) : "")
            : "off";
    const Item item =
        ui.item(handle.name.c_str(), grip, {ControlRole::Slider, percent, place}, ImGuiButtonFlags_NoNavFocus);
    const auto dragTo = [&](ImVec2 pixel) {
        pixel = ImClamp(pixel, area.rect.Min, area.rect.Max);
        handle.drag({area.xAt(pixel.x), area.yAt(pixel.y)});
    };
    float& grabOffset = *ImGui::GetStateStorage()->GetFloatRef(item.id);
    if (item.held && io.MouseClicked[0]) grabOffset = io.MousePos.x - x;
    if (item.held && ImGui::IsMouseDragging(0)) dragTo(io.MousePos - ImVec2(grabOffset, 0));
    if (const ImVec2 step = arrowPressed(item); step.x != 0 || (step.y != 0 && handle.y)) {
        const ImVec2 from(ImClamp(area.toX(handle.x), area.rect.Min.x, area.rect.Max.x),
                          handle.y ? area.toY(*handle.y) : 0);
        dragTo(from + step * area.rect.GetSize() * (io.KeyShift ? 0.05F : 0.005F));
    }
    const bool resets = (item.hovered && ImGui::IsMouseDoubleClicked(0)) || (item.pressed && !io.MouseReleased[0]);
    if (resets && handle.remove) handle.remove();
    if (item.hovered || item.held)
        ImGui::SetMouseCursor(handle.y ? ImGuiMouseCursor_ResizeAll : ImGuiMouseCursor_ResizeEW);
    return item.hovered || item.held || item.focused;
}

void paintHandle(const Ui& ui, const PlotArea& area, const PlotHandle& handle, bool lit) {
    const Painter painter = ui.painter();
    const Palette& palette = *ui.palette;
    if (handle.y) {
        const ImVec2 centre(area.toX(handle.x), area.toY(*handle.y));
        const Colour colour = handle.active ? palette.accent : palette.muted;
        const bool isFilled = lit || handle.isFilled;
        const float radius = handle.mark.empty() ? 6 : 9.5F;
        painter.dot(centre, radius + (lit ? 1.5F : 0), colour);
        painter.dot(centre, isFilled ? 0 : radius - (handle.mark.empty() ? 2.2F : 1.5F), palette.plot);
        return painter.text(centred(centre, {ui.px(24), ui.px(18)}), handle.mark, isFilled ? palette.onAccent : colour,
                            TextStyle::Small, Align::Centre);
    }
    const Rect flag = flagOf(ui, area, handle);
    if (handle.active || lit)
        painter.vertical(area.rect, area.toX(handle.x), lit ? palette.accent : faded(palette.muted, 0.35F));
    painter.fill(flag, lit ? palette.accent : (handle.active ? palette.muted : palette.control), 3);
    painter.text(flag, flagText(area, handle), lit || handle.active ? palette.plot : palette.muted, TextStyle::Small,
                 Align::Centre);
}

} // namespace earshot
