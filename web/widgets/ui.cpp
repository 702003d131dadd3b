#include "widgets/ui.hpp"

#include "plot/readout.hpp"

namespace earshot {

Item Ui::item(const Label& label, const Rect& box, std::string_view value, ImGuiButtonFlags flags) {
    Item item{ImGui::GetID(label.name)};
    item.visible = ImGui::ItemAdd(box, item.id);
    describe(label.name, box, value);
    if (!item.visible) return item;
    item.pressed = ImGui::ButtonBehavior(box, item.id, &item.hovered, &item.held, flags);
    item.focused = GImGui->NavId == item.id && !GImGui->NavDisableHighlight;
    item.hovered = item.hovered && (!touching() || item.held);
    if (item.hovered && !item.focused && !ImGui::IsAnyMouseDown() && *label.help != '\0') {
        tooltip_ = {item.id, label.help, box, tooltip_.id == item.id ? tooltip_.sinceSeconds : ImGui::GetTime()};
    }
    return item;
}

bool Ui::draggingSideways() {
    if (!ImGui::IsMouseDragging(0)) return false;
    const ImVec2 moved = ImGui::GetMouseDragDelta(0);
    if (!sideways_) sideways_ = std::abs(moved.x) > std::abs(moved.y);
    return *sideways_;
}

void Ui::focusRing(const Item& item, const Rect& box) const {
    if (item.focused)
        ImGui::GetWindowDrawList()->AddRect(box.Min, box.Max, palette->accent, px(space::radius), 0, px(2));
}

void Ui::startTyping(const Item& item, const Rect& box, const Label& label, const std::string& text, TextKind kind) {
    typingId_ = item.id;
    typed_.reset();
    page.startTyping(box, label.name, text, kind);
}

std::optional<std::string> Ui::takeTyped(const Item& item) {
    return item.id == typingId_ ? std::exchange(typed_, std::nullopt) : std::nullopt;
}

void Ui::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const SettingError& error) {
        workspace.notify(Severity::Slip, sentence("", error.what()));
    }
}

void Ui::beginFrame() {
    tooltip_.text = nullptr;
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = style.ItemSpacing = {0, 0};
    style.WindowBorderSize = 0;
    style.PopupBorderSize = hairline();
    style.WindowRounding = 0;
    style.PopupRounding = px(10);
    style.ScrollbarSize = px(8);
    style.ScrollbarRounding = px(space::tiny);
    style.DisabledAlpha = 1;
    const std::initializer_list<std::pair<ImGuiCol, Colour>> colours = {
        {ImGuiCol_WindowBg, palette->plot},
        {ImGuiCol_ChildBg, 0},
        {ImGuiCol_PopupBg, palette->panel},
        {ImGuiCol_Border, palette->controlHover},
        {ImGuiCol_NavHighlight, 0},
        {ImGuiCol_ScrollbarBg, 0},
        {ImGuiCol_ScrollbarGrab, palette->controlHover},
        {ImGuiCol_ScrollbarGrabHovered, palette->muted},
        {ImGuiCol_ScrollbarGrabActive, palette->muted},
        {ImGuiCol_ModalWindowDimBg, faded(rgb(0x05070a), 0.45F)},
    };
    for (const auto& [index, colour] : colours) style.Colors[index] = ImGui::ColorConvertU32ToFloat4(colour);
    ImGuiIO& io = ImGui::GetIO();
    io.MouseDragThreshold = px(touching() ? 8 : 3);
    io.MouseDoubleClickMaxDist = px(touching() ? 30 : 6);
    io.MouseDoubleClickTime = 0.4F;
}

void Ui::drawTooltip() const {
    const Painter top{*this, ImGui::GetForegroundDrawList()};
    const float pad = px(space::small);
    const float width = std::min(top.textWidth(tooltip_.text) + 1, px(260));
    const ImVec2 size(width + 2 * pad, top.paragraphHeight(tooltip_.text, width, TextStyle::Body) + 2 * pad);
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const Rect& anchor = tooltip_.anchor;
    const bool below = anchor.Max.y + size.y + pad < display.y;
    const ImVec2 corner(ImClamp(anchor.Min.x, pad, display.x - size.x - pad),
                        below ? anchor.Max.y + pad / 2 : anchor.Min.y - size.y - pad / 2);
    const Rect box(ImFloor(corner), ImFloor(corner) + size);
    top.fill(box, palette->text, space::radius);
    top.paragraph(inset(box, pad, pad), tooltip_.text, palette->plot, TextStyle::Body);
}

std::optional<double> Ui::endFrame() {
    constexpr double delaySeconds = 0.6;
    pinch.reset();
    tabbing_ = GImGui->NavMoveSubmitted && (GImGui->NavMoveFlags & ImGuiNavMoveFlags_IsTabbing) != 0;
    if (!ImGui::IsMouseDown(0)) sideways_.reset();
    if (tooltip_.text == nullptr) {
        tooltip_.id = 0;
        return std::nullopt;
    }
    const double remaining = tooltip_.sinceSeconds + delaySeconds - ImGui::GetTime();
    if (remaining > 0) return remaining;
    drawTooltip();
    return std::nullopt;
}

void Ui::describe(std::string_view name, const Rect& box, std::string_view value) {
    if (!description_) return;
    const bool focused = GImGui->NavId != 0 && GImGui->LastItemData.ID == GImGui->NavId &&
                         GImGui->LastItemData.Rect.ToVec4() == box.ToVec4();
    const float scale = fonts->scale();
    *description_ +=
        format(R"(%s{"name":%s,"value":%s,"x":%g,"y":%g,"width":%g,"height":%g,"focused":%s})",
               description_->empty() ? "" : ",", jsonString(name).c_str(), jsonString(value).c_str(), box.Min.x / scale,
               box.Min.y / scale, box.GetWidth() / scale, box.GetHeight() / scale, focused ? "true" : "false");
}

std::string Ui::takeDescription() { return "[" + std::exchange(description_, std::nullopt).value_or("") + "]"; }

} // namespace earshot
