#include "views/shortcuts.hpp"

#include "model/profile_edit.hpp"
#include "views/export_dialog.hpp"
#include "views/widgets.hpp"

namespace earshot {
namespace {

struct Shortcut {
    /// As the help shows them.
    const char* keys;
    const char* what;
    /// The letters that run `action`, which is told which of them it was. Gestures and chords have none.
    std::string_view letters{};
    void (*action)(Ui&, int which) = nullptr;
};

template <class Change> void changeSelected(Ui& ui, const Change& change) {
    if (const Response* response = ui.workspace.selected()) change(ui.workspace.edit(*response));
}

void showLower(Ui& ui, int which) {
    Display display = ui.workspace.display();
    display.lower = LowerPlot(which);
    ui.workspace.setDisplay(display);
}

void switchTab(Ui& ui, int /*which*/) {
    Display display = ui.workspace.display();
    display.tab = display.tab == Tab::Response ? Tab::Spectrogram : Tab::Response;
    ui.workspace.setDisplay(display);
}

void stepWidth(Ui& ui, int which) {
    Profile& profile = ui.workspace.edit().smoothing.profile;
    profile = profile_edit::stepped(profile, 2 * which - 1);
}

void fitPlots(Ui& ui, int /*which*/) {
    if (ui.workspace.display().tab != Tab::Response) return ui.workspace.spectrogram().refit();
    for (const auto quantity : {std::optional(Quantity::Magnitude), ui.workspace.display().lowerQuantity()}) {
        const Viewport view = ui.workspace.viewport(quantity);
        view.x.refit();
        view.y.refit();
    }
}

void switchHearing(Ui& ui, int /*which*/) {
    if (ui.workspace.display().tab == Tab::Process) {
        Processing& processing = ui.workspace.processing();
        const bool compares =
            processing.recipe.besidePlain && processing.recipe.operation >= process::Operation::Stretch;
        processing.heard = processing.heard != 1 ? 1 : (compares ? 2 : 0);
        return;
    }
    Auditioner& auditioner = ui.workspace.auditioner();
    auditioner.hear(auditioner.hearing() == Hearing::Raw ? Hearing::Smoothed : Hearing::Raw);
}

void openExport(Ui& ui, int /*which*/) {
    if (ui.workspace.selected() != nullptr) ImGui::OpenPopup(exportTitle);
}

const std::array shortcuts = {
    Shortcut{"O", "Open files", "o", [](Ui& ui, int) { ui.page.pickFiles(FilePurpose::Responses); }},
    Shortcut{"E", "Export responses", "e", openExport},
    Shortcut{"L", "Share a link", "l",
             [](Ui& ui, int) {
                 if (ui.workspace.selected() != nullptr) ui.page.act(PageAction::Share);
             }},
    Shortcut{"Ctrl S", "Save the workspace"},
    Shortcut{"Ctrl V", "Open a link or text"},
    Shortcut{"Ctrl Z, Ctrl Shift Z", "Undo, redo"},
    Shortcut{"S", "Responses or spectrogram", "s", switchTab},
    Shortcut{"[  ]", "Wider or narrower smoothing", "[]", stepWidth},
    Shortcut{"1 to 6", "Choose the lower plot", "123456", showLower},
    Shortcut{"J  K", "Select the next or previous response", "jk",
             [](Ui& ui, int which) { ui.workspace.selectNeighbour(1 - 2 * which); }},
    Shortcut{"V", "Show or hide it", "v",
             [](Ui& ui, int) { changeSelected(ui, [](Response& r) { r.visible = !r.visible; }); }},
    Shortcut{"I", "Invert it", "i",
             [](Ui& ui, int) { changeSelected(ui, [](Response& r) { r.inverted = !r.inverted; }); }},
    Shortcut{"Delete", "Remove it"},
    Shortcut{"P", "Play or stop", "p", [](Ui& ui, int) { ui.workspace.togglePlaying(); }},
    Shortcut{"A", "Hear before or after", "a", switchHearing},
    Shortcut{"T", "Light or dark theme", "t", [](Ui& ui, int) { ui.page.toggleTheme(); }},
    Shortcut{"?", "This sheet", "?", [](Ui&, int) { ImGui::OpenPopup(helpTitle); }},
    Shortcut{"Tab, Enter", "Go to a control, and use it"},
    Shortcut{"F6", "Go to a message or the link's banner"},
    Shortcut{"Drag, arrows", "Pan a plot"},
    Shortcut{"Wheel, pinch", "Zoom; over an axis, only that axis"},
    Shortcut{"Shift arrows", "Zoom one axis"},
    Shortcut{"F, double-click", "Fit the plots to their data", "f", fitPlots},
};

} // namespace

void runShortcuts(Ui& ui) {
    if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) || ImGui::IsAnyMouseDown()) return;
    const ImGuiIO& io = ImGui::GetIO();
    Workspace& workspace = ui.workspace;
    if (io.KeyCtrl && ImGui::IsKeyPressed(ImGuiKey_Z)) io.KeyShift ? workspace.redo() : workspace.undo();
    if (io.KeyCtrl && ImGui::IsKeyPressed(ImGuiKey_Y)) workspace.redo();
    if (io.KeyCtrl && ImGui::IsKeyPressed(ImGuiKey_S) && workspace.selected() != nullptr) ui.page.act(PageAction::Save);
    const bool removes = ImGui::IsKeyPressed(ImGuiKey_Delete) || ImGui::IsKeyPressed(ImGuiKey_Backspace);
    if (removes && workspace.selected() != nullptr) return workspace.edit().remove(workspace.selected()->id);
    for (const ImWchar letter : io.InputQueueCharacters) {
        for (const Shortcut& shortcut : shortcuts) {
            const size_t which = letter < 128 ? shortcut.letters.find(char(letter)) : std::string_view::npos;
            if (which != std::string_view::npos) shortcut.action(ui, int(which));
        }
    }
}

void helpDialog(Ui& ui) {
    dialog(ui, helpTitle, 420, [&] {
        const Form form(ui, space::large);
        const Painter painter = ui.painter();
        for (const Shortcut& shortcut : shortcuts) {
            Rect row = form.row(ui.px(26));
            painter.horizontal(row, row.Min.y, ui.palette->border);
            const float keysWidth = painter.textWidth(shortcut.keys, TextStyle::Strong);
            painter.text(cutRight(row, keysWidth), shortcut.keys, ui.palette->text, TextStyle::Strong);
            painter.text(row, shortcut.what, ui.palette->muted);
        }
    });
}

} // namespace earshot
