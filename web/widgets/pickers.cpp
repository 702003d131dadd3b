// The controls of widgets.hpp that choose among labels.
#include "widgets/widgets.hpp"

namespace earshot {
namespace {

float totalWidth(const Painter& painter, const Options& options, TextStyle style) {
    float width = 0;
    for (const Label& option : options) width += painter.textWidth(option.name, style);
    return width;
}

/// Lays the options out side by side, each its text's width plus `padding`, and has `paint` draw them.
template <class Paint>
std::optional<size_t> optionRow(Ui& ui, const Label& label, Rect box, const Options& options,
                                std::optional<size_t> chosen, TextStyle style, float padding, const Paint& paint) {
    std::optional<size_t> picked;
    ImGui::PushID(label.name);
    for (size_t i = 0; i < options.size(); ++i) {
        Rect cell = cutLeft(box, ui.painter().textWidth(options[i].name, style) + padding);
        cell = {ImFloor(cell.Min), ImFloor(cell.Max)};
        const Item item = ui.item(options[i], cell, {ControlRole::Radio, i == chosen ? "on" : "off", label.name});
        if (item.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        if (item.pressed) picked = i;
        if (i == chosen) paint(cell);
        const Colour ink = i == chosen || item.hovered ? ui.palette->text : ui.palette->muted;
        ui.painter().text(cell, options[i].name, ink, style, Align::Centre);
        ui.focusRing(item, cell);
    }
    ImGui::PopID();
    return picked;
}

} // namespace

std::optional<size_t> segmented(Ui& ui, const Label& label, const Rect& box, const Options& options,
                                std::optional<size_t> chosen) {
    const Painter painter = ui.painter();
    painter.fill(box, ui.palette->control, space::radius);
    const auto paddingFor = [&](TextStyle tried) {
        return (box.GetWidth() - totalWidth(painter, options, tried)) / float(options.size());
    };
    const TextStyle style = paddingFor(TextStyle::Body) < ui.px(6) ? TextStyle::Small : TextStyle::Body;
    const float padding = paddingFor(style);
    return optionRow(ui, label, box, options, chosen, style, padding, [&](const Rect& cell) {
        painter.fill(inset(cell, ui.px(2), ui.px(2)), ui.palette->dark ? ui.palette->controlHover : ui.palette->raised,
                     4);
    });
}

std::optional<size_t> tabs(Ui& ui, const Label& label, const Rect& box, const Options& options,
                           std::optional<size_t> chosen) {
    const Painter painter = ui.painter();
    const float padding = ui.px(20);
    if (totalWidth(painter, options, TextStyle::Strong) + padding * float(options.size()) > box.GetWidth()) {
        Rect rest = withHeight(box, ui.controlHeight() - ui.px(4));
        cutLeft(rest, ui.px(10));
        return dropdown(ui, label, cutLeft(rest, std::min(rest.GetWidth(), ui.px(124))), options, chosen);
    }
    return optionRow(ui, label, box, options, chosen, TextStyle::Strong, padding, [&](const Rect& cell) {
        Rect under = inset(cell, padding / 2, ui.px(3));
        painter.fill(cutBottom(under, ui.px(2)), ui.palette->accent, 1);
    });
}

std::optional<size_t> menu(Ui& ui, const Label& label, const Rect& box, const Options& options,
                           std::optional<size_t> chosen) {
    if (!ImGui::IsPopupOpen(label.name)) return std::nullopt;
    float width = box.GetWidth();
    for (const Label& option : options) width = std::max(width, ui.painter().textWidth(option.name) + ui.px(52));
    std::optional<size_t> picked;
    const float height = float(options.size()) * ui.controlHeight() + 2 * ui.px(space::tiny);
    popup(ui, label.name, box, {std::min(width, ui.px(360)), height}, [&] {
        const Form form(ui, space::tiny);
        const Painter painter = ui.painter();
        form.gap(space::tiny);
        for (size_t i = 0; i < options.size(); ++i) {
            Rect row = form.row(ui.controlHeight());
            ImGui::PushID(int(i));
            const Item item = ui.item(options[i], row,
                                      {chosen ? ControlRole::Radio : ControlRole::Button, i == chosen ? "on" : "off"});
            ImGui::PopID();
            if (i == chosen) ImGui::SetItemDefaultFocus();
            if (item.hovered || item.focused) painter.fill(row, ui.palette->controlHover, space::radius);
            if (item.pressed) picked = i;
            const Rect mark = cutRight(row, ui.px(28));
            if (i == chosen) painter.icon(Icon::Check, mark.GetCenter(), ui.palette->accent);
            cutLeft(row, ui.px(space::small));
            painter.text(row, options[i].name, ui.palette->text);
        }
        if (picked) ImGui::CloseCurrentPopup();
    });
    return picked;
}

std::optional<size_t> dropdown(Ui& ui, const Label& label, const Rect& box, const Options& options,
                               std::optional<size_t> chosen) {
    const Label& current = options[chosen.value_or(0)];
    const Item item = ui.item({label.name, *label.help != '\0' ? label.help : current.help}, box,
                              {ControlRole::Chooser, current.name});
    if (item.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (item.pressed) ImGui::OpenPopup(label.name);
    const Painter painter = ui.painter();
    painter.fill(box, item.hovered ? ui.palette->controlHover : ui.palette->control, space::radius);
    Rect rest = box;
    painter.icon(Icon::Down, cutRight(rest, ui.px(26)).GetCenter(), ui.palette->muted);
    cutLeft(rest, ui.px(10));
    painter.text(rest, current.name, ui.palette->text);
    ui.focusRing(item, box);
    return menu(ui, label, box, options, chosen);
}

void actionMenu(Ui& ui, const char* name, const Rect& box, const std::vector<MenuAction>& actions) {
    Options options;
    for (const MenuAction& action : actions) options.push_back(action.label);
    if (const auto picked = menu(ui, name, box, options, std::nullopt)) actions[*picked].run();
}

} // namespace earshot
