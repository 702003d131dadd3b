#include "shell/view/side_panel.hpp"

#include "shell/view/response_list.hpp"
#include "shell/view/response_panel.hpp"
#include "widgets/widgets.hpp"

namespace earshot {
namespace {

bool heading(Ui& ui, const char* title, bool collapsed) {
    const Painter painter = ui.painter();
    const Rect whole = Form(ui, 0).row(ui.px(36));
    painter.horizontal(whole, whole.Min.y, ui.palette->border);
    const Item item = ui.item(title, whole, {ControlRole::Disclosure, collapsed ? "closed" : "open"});
    if (item.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    Rect row = inset(whole, ui.px(space::large), 0);
    painter.icon(collapsed ? Icon::Right : Icon::Down, cutRight(row, ui.px(12)).GetCenter(),
                 item.hovered ? ui.palette->text : ui.palette->muted);
    painter.text(row, title, ui.palette->text, TextStyle::Strong);
    ui.focusRing(item, inset(whole, ui.px(space::small), ui.px(space::tiny)));
    return item.pressed;
}

void drawSection(Ui& ui, const Section& section) {
    const Form form(ui, space::large);
    section.draw(ui, form);
    form.gap(space::tiny);
}

/// A phone has no other place for the list of responses.
std::vector<Section> sheetSections(const TabView& view) {
    std::vector<Section> sections = view.sections();
    sections.insert(sections.begin(), {"Files", [](Ui& ui, const Form& form) {
                                           listHeader(ui, Form(ui, space::small).control());
                                           responseList(ui);
                                           form.gap(space::medium);
                                           responsePanel(ui, form);
                                       }});
    return sections;
}

} // namespace

void SidePanel::draw(Ui& ui, Rect box, const TabView& view) {
    const Painter painter = ui.painter();
    painter.fill(box, ui.palette->panel);
    painter.fill(cutRight(box, ui.hairline()), ui.palette->border);
    listHeader(ui, inset(cutTop(box, ui.px(40)), ui.px(space::small), 0));
    const float listHeight = std::min(responseListHeight(ui), ImFloor(0.4F * box.GetHeight()));
    scrollArea(ui, "Response list", cutTop(box, listHeight), [&] { responseList(ui); });
    cutTop(box, ui.px(space::small));
    scrollArea(ui, "Controls", box, [&] {
        std::vector<Section> sections = view.sections();
        if (view.adjustsResponses()) sections.insert(sections.begin() + 1, {"Selected response", responsePanel});
        for (const Section& section : sections) {
            if (heading(ui, section.title, collapsed_.contains(section.title)) && collapsed_.erase(section.title) == 0)
                collapsed_.insert(section.title);
            if (!collapsed_.contains(section.title)) drawSection(ui, section);
        }
    });
}

void SidePanel::drawSheetBar(Ui& ui, const Rect& box, const TabView& view) {
    ui.painter().fill(box, ui.palette->panel);
    Options options;
    std::optional<size_t> chosen;
    for (const Section& section : sheetSections(view)) {
        if (section.title == sheet_) chosen = options.size();
        options.emplace_back(section.title);
    }
    const Rect bar = withHeight(inset(box, ui.px(space::small), 0), ui.controlHeight() + ui.px(4));
    const auto picked = segmented(ui, "Sheet", bar, options, chosen);
    if (picked) chosen = picked == chosen ? std::nullopt : picked;
    sheet_ = chosen ? options[*chosen].name : "";
}

void SidePanel::drawSheet(Ui& ui, const Rect& box, const TabView& view) const {
    ui.painter().fill(box, ui.palette->panel);
    ui.painter().horizontal(box, box.Min.y, ui.palette->border);
    for (const Section& section : sheetSections(view)) {
        if (section.title != sheet_) continue;
        ImGui::PushID(section.title); // Each keeps its own place.
        scrollArea(ui, "Controls", inset(box, 0, ui.hairline()), [&] {
            Form(ui, 0).gap(space::medium);
            drawSection(ui, section);
        });
        ImGui::PopID();
    }
}

} // namespace earshot
