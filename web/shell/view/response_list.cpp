#include "shell/view/response_list.hpp"

#include "plot/readout.hpp"
#include "widgets/widgets.hpp"

namespace earshot {
namespace {

float rowHeight(const Ui& ui) { return ui.controlHeight() + ui.px(2); }

bool swatch(Ui& ui, const Label& label, const Rect& box, Colour colour, bool ringed) {
    const Item item = ui.item(label, box);
    if (item.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (ringed || item.hovered) ui.painter().dot(box.GetCenter(), 10, faded(colour, 0.3F));
    ui.painter().dot(box.GetCenter(), 6, colour);
    ui.focusRing(item, box);
    return item.pressed;
}

void colourPicker(Ui& ui, const Rect& box, const Response& response) {
    const Colour colour = faded(ui.palette->traces[response.colour], response.visible ? 1 : 0.3F);
    if (swatch(ui, {"Colour", "Change the colour."}, box, colour, false)) ImGui::OpenPopup("Colours");
    constexpr size_t perRow = 5;
    const float cell = ui.controlHeight();
    popup(ui, "Colours", box, ImVec2(perRow * cell, 2 * cell) + ImVec2(2, 2) * ui.px(space::small), [&] {
        const Form form(ui, space::small);
        form.gap(space::small);
        Rect row;
        for (size_t i = 0; i < traceColours; ++i) {
            if (i % perRow == 0) row = form.row(cell);
            if (swatch(ui, format("Colour %zu", i + 1).c_str(), cutLeft(row, cell), ui.palette->traces[i],
                       i == response.colour)) {
                ui.workspace.edit(response).colour = i;
                ImGui::CloseCurrentPopup();
            }
        }
    });
}

void responseRow(Ui& ui, Rect row, const Response& response) {
    Workspace& workspace = ui.workspace;
    const Painter painter = ui.painter();
    const Palette& palette = *ui.palette;
    const bool selected = &response == workspace.selected();
    const bool pointedAt = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
                           row.Contains(ImGui::GetIO().MousePos) && !Ui::touching();
    if (selected || pointedAt)
        painter.fill(row, selected ? faded(palette.accent, 0.14F) : palette.control, space::radius);

    const float size = ui.controlHeight();
    colourPicker(ui, cutLeft(row, size), response);
    const bool removable = selected || pointedAt;
    const bool hasEye = removable || !response.visible || Ui::touching();
    const Rect eye = withHeight(cutRight(row, hasEye ? size : 0), size);
    const Rect remove = withHeight(cutRight(row, removable ? size : 0), size);
    const Item item = ui.item("Response", row, response.name);
    if (item.pressed) workspace.select(response.id);
    ui.focusRing(item, row);
    std::string changes = response.adjustment.inverted ? "inv" : "";
    if (response.offsetDb() != 0) changes = withMinusSign(format("%+.1f ", response.offsetDb())) + changes;
    if (!response.adjustment.crossover.isOff())
        changes += changes.empty() || changes.back() == ' ' ? "filtered" : " filtered";
    if (!changes.empty()) {
        cutRight(row, ui.px(hasEye ? 0 : space::small));
        const Rect tag = cutRight(row, painter.textWidth(changes, TextStyle::Small) + ui.px(6));
        painter.text(tag, changes, palette.muted, TextStyle::Small, Align::Right);
    }
    painter.text(row, response.name, response.visible ? palette.text : palette.muted);

    if (removable && iconButton(ui, {"Remove", "Remove (Delete). Undo brings it back."}, remove, Icon::Close)) {
        workspace.edit().remove(response.id);
    } else if (hasEye && iconButton(ui, {"Show or hide", "Show or hide (V)."}, eye,
                                    response.visible ? Icon::Shown : Icon::Hidden)) {
        workspace.edit(response).visible = !response.visible;
    }
}

/// The id of a new selection, or else of what was added without being selected; 0 for none.
int rowToReveal(const Workspace& workspace) {
    const auto previous = [](const char* name, int now) {
        return std::exchange(*ImGui::GetStateStorage()->GetIntRef(ImGui::GetID(name)), now);
    };
    const auto& responses = workspace.document().responses;
    const int last = responses.empty() ? 0 : int(responses.back().id);
    const int selected = workspace.selected() != nullptr ? int(workspace.selected()->id) : 0;
    const bool added = last > previous("last", last);
    if (previous("selected", selected) != selected) return selected;
    return added ? last : 0;
}

} // namespace

float responseListHeight(const Ui& ui) { return float(ui.workspace.document().responses.size()) * rowHeight(ui); }

void responseList(Ui& ui) {
    const Form form(ui, space::small);
    const int wanted = rowToReveal(ui.workspace);
    for (const Response& response : ui.workspace.document().responses) {
        const Rect row = form.row(rowHeight(ui));
        if (int(response.id) == wanted) {
            ImGui::ScrollToRect(ImGui::GetCurrentWindow(), row,
                                ImGuiScrollFlags_KeepVisibleEdgeY | ImGuiScrollFlags_NoScrollParent);
        }
        // Rows out of sight matter only to the keyboard.
        if (!ImGui::IsRectVisible(row.Min, row.Max) && !GImGui->NavAnyRequest &&
            GImGui->NavWindow != ImGui::GetCurrentWindow())
            continue;
        ImGui::PushID(int(response.id));
        responseRow(ui, row, response);
        ImGui::PopID();
    }
}

} // namespace earshot
