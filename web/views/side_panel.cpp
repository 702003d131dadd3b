#include "views/side_panel.hpp"

#include "views/panels/panels.hpp"

namespace earshot {
namespace {

constexpr std::array sectionNames = {"Files",   "Smoothing", "Compare",   "Listen", "Analysis",
                                     "Display", "Region",    "Operation", "Result"};

bool heading(Ui& ui, const char* title, bool collapsed) {
    const Painter painter = ui.painter();
    const Rect whole = Form(ui, 0).row(ui.px(36));
    painter.horizontal(whole, whole.Min.y, ui.palette->border);
    const Item item = ui.item(title, whole, collapsed ? "closed" : "open");
    if (item.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    Rect row = inset(whole, ui.px(space::large), 0);
    painter.icon(collapsed ? Icon::Right : Icon::Down, cutRight(row, ui.px(12)).GetCenter(),
                 item.hovered ? ui.palette->text : ui.palette->muted);
    painter.text(row, title, ui.palette->text, TextStyle::Strong);
    ui.focusRing(item, inset(whole, ui.px(space::small), ui.px(space::tiny)));
    return item.pressed;
}

} // namespace

std::array<SidePanel::Section, 4> SidePanel::sectionsOf(const Ui& ui) {
    if (ui.workspace.display().tab == Tab::Spectrogram)
        return {Section::Adjust, Section::Analysis, Section::Display, Section::Region};
    if (ui.workspace.display().tab == Tab::Process)
        return {Section::Adjust, Section::Operation, Section::Result, Section::Display};
    return {Section::Adjust, Section::Smoothing, Section::Compare, Section::Listen};
}

void SidePanel::drawSection(Ui& ui, Section section) {
    const Form form(ui, space::large);
    switch (section) {
    case Section::Adjust: panels::adjust(ui, form); break;
    case Section::Smoothing: panels::smoothing(ui, form); break;
    case Section::Compare: panels::compare(ui, form, band_); break;
    case Section::Listen: panels::listen(ui, form); break;
    case Section::Analysis: panels::analysis(ui, form); break;
    case Section::Display: panels::spectrogramDisplay(ui, form); break;
    case Section::Region: panels::region(ui, form); break;
    case Section::Operation: panels::operation(ui, form); break;
    case Section::Result: panels::result(ui, form); break;
    }
    form.gap(space::tiny);
}

void SidePanel::draw(Ui& ui, Rect box) {
    const Painter painter = ui.painter();
    painter.fill(box, ui.palette->panel);
    painter.fill(cutRight(box, ui.hairline()), ui.palette->border);
    painter.text(inset(cutTop(box, ui.px(36)), ui.px(space::large), 0), "Responses", ui.palette->text,
                 TextStyle::Strong);
    const float listHeight = std::min(panels::responseListHeight(ui), ImFloor(0.3F * box.GetHeight()));
    scrollArea(ui, "Response list", cutTop(box, listHeight), [&] { panels::responseList(ui); });
    cutTop(box, ui.px(space::small));
    scrollArea(ui, "Controls", box, [&] {
        auto sections = sectionsOf(ui);
        std::swap(sections[0], sections[1]); // What is changed most comes first.
        for (const Section section : sections) {
            if (section == Section::Adjust && ui.workspace.display().tab != Tab::Response) continue;
            const char* title = section == Section::Adjust ? "Selected response" : sectionNames[size_t(section)];
            bool& collapsed = collapsed_[size_t(section)];
            collapsed = collapsed != heading(ui, title, collapsed);
            if (!collapsed) drawSection(ui, section);
        }
    });
}

void SidePanel::drawSheetBar(Ui& ui, const Rect& box) {
    ui.painter().fill(box, ui.palette->panel);
    const auto sections = sectionsOf(ui);
    Options options;
    std::optional<size_t> chosen;
    for (const Section section : sections) {
        if (section == sheet_) chosen = options.size();
        options.emplace_back(sectionNames[size_t(section)]);
    }
    const Rect bar = withHeight(inset(box, ui.px(space::small), 0), ui.controlHeight() + ui.px(4));
    const auto picked = segmented(ui, "Sheet", bar, options, chosen);
    if (picked) chosen = picked == chosen ? std::nullopt : picked;
    sheet_ = chosen ? std::optional(sections[*chosen]) : std::nullopt;
}

void SidePanel::drawSheet(Ui& ui, const Rect& box) {
    if (!sheet_) return;
    ui.painter().fill(box, ui.palette->panel);
    ui.painter().horizontal(box, box.Min.y, ui.palette->border);
    ImGui::PushID(int(*sheet_)); // Each keeps its own place.
    scrollArea(ui, "Controls", inset(box, 0, ui.hairline()), [&] {
        const Form form(ui, 0);
        form.gap(space::medium);
        if (sheet_ == Section::Adjust) {
            panels::responseList(ui);
            form.gap(space::medium);
        }
        drawSection(ui, *sheet_);
    });
    ImGui::PopID();
}

} // namespace earshot
