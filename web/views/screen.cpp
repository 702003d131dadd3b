#include "views/screen.hpp"

#include "views/bars.hpp"
#include "views/export_dialog.hpp"
#include "views/process_plot.hpp"
#include "views/shortcuts.hpp"

namespace earshot {

void Screen::drawWork(Ui& ui, Rect box) {
    const Rect sheetBar = cutBottom(box, ui.compact() ? ui.px(52) : 0);
    const Rect status = cutBottom(box, ui.px(26));
    if (!ui.compact()) panel_.draw(ui, cutLeft(box, ui.px(304)));
    if (ui.compact()) tabSwitch(ui, inset(cutTop(box, ui.px(42)), ui.px(space::small), ui.px(space::tiny)));
    const Document& document = ui.workspace.document();
    const Tab tab = ui.workspace.display().tab;
    // Where two plots would both be too low to read, the magnitude gets the room.
    const bool sheet = ui.compact() && panel_.sheetOpen();
    const bool split = sheet || (tab == Tab::Response && box.GetHeight() > ui.px(280));
    const Rect lower = cutBottom(box, split ? ImFloor(box.GetHeight() * (ui.compact() ? 0.44F : 0.4F)) : 0);
    plots_.beginFrame();
    if (tab == Tab::Response) plots_.drawMagnitude(ui, box);
    if (tab == Tab::Spectrogram) spectrogram_.draw(ui, box);
    if (tab == Tab::Process) processPlots(ui, box);
    if (sheet) {
        panel_.drawSheet(ui, lower);
    } else if (split) {
        ui.painter().horizontal(lower, lower.Min.y, ui.palette->border);
        plots_.drawLower(ui, lower);
    }
    if (tab == Tab::Process) {
        statusBar(ui, status, "", describe(process::operations, ui.workspace.processing().recipe.operation).help);
    } else if (tab == Tab::Spectrogram) {
        statusBar(ui, status, spectrogram_.readout(), document.methods[0].label());
    } else {
        const auto hz = plots_.cursorHz();
        const SmoothingSettings smoothing = ui.workspace.selectedSmoothing();
        statusBar(ui, status, hz ? smoothingReadout(smoothing, *hz) : "", smoothing.label());
    }
    if (ui.compact()) panel_.drawSheetBar(ui, sheetBar);
}

void Screen::draw(Ui& ui, bool awaiting) {
    Rect box({0, 0}, ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos(box.Min);
    ImGui::SetNextWindowSize(box.Max);
    ImGui::Begin("Earshot", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    topBar(ui, cutTop(box, ui.px(48)));
    const bool empty = ui.workspace.document().responses.empty();
    if (!empty) drawWork(ui, box);
    const bool opening = empty && (awaiting || ui.workspace.opening());
    if (opening) ui.painter().text(box, "Opening…", ui.palette->muted, TextStyle::Body, Align::Centre);
    runShortcuts(ui);
    exportDialog(ui, exportPlan_);
    helpDialog(ui);
    ui.page.showWelcome(empty && !opening && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup));
    ImGui::End();
}

} // namespace earshot
