#include "shell/view/export_dialog.hpp"

#include "shell/downloads.hpp"
#include "widgets/field_rows.hpp"

namespace earshot {
namespace {

void audioOptions(Ui& ui, const Form& form, ExportPlan& plan, bool recording) {
    const FieldTable fields = fieldsOf(plan.settings);
    recording ? fieldRows(ui, form, fields, {"Samples", "Normalise"}) : fieldRows(ui, form, fields);
    if (plan.scope == ExportScope::Visible || ui.workspace.selection().size() > 1) {
        plan.merged ^= checkbox(ui, "One file, with a channel for each response", form.control(), plan.merged);
    }
}

void curveOptions(Ui& ui, const Form& form, ExportSettings& settings) {
    fieldRow(ui, form,
             numberField({0, "Log grid", "Evenly spaced in octaves, from 5 Hz up."}, settings.pointsPerOctave,
                         gridSetting, "Every FFT bin"));
    if (ui.workspace.document().reference)
        form.note("Curves are written as their difference to the reference, as drawn.");
}

} // namespace

void exportDialog(Ui& ui, ExportPlan& plan) {
    dialog(ui, exportTitle, 380, [&] {
        const Form form(ui, space::large);
        Workspace& workspace = ui.workspace;
        plan.scope =
            choose(segmented, ui, "Which", form.labelled("Which"), exportScopes, plan.scope).value_or(plan.scope);
        const auto chosen = plan.responses(workspace);
        const bool recording = plan.isOfRecording(workspace);
        if (recording) {
            ui.painter().text(form.labelled("Data"), "The recording, with its other channel", ui.palette->muted);
        } else if (std::any_of(chosen.begin(), chosen.end(),
                               [](const Response* each) { return each->impulse->sketch() != nullptr; })) {
            plan.smoothed = true;
            ui.painter().text(form.labelled("Data"),
                              workspace.selectedSmoothing().mode == Mode::Complex
                                  ? "Early sound: a short link has no raw data"
                                  : "Smoothed: a short link has no raw data",
                              ui.palette->muted);
        } else if (const auto data =
                       segmented(ui, "Data", form.labelled("Data"), {"Raw", "Smoothed"}, plan.smoothed ? 1 : 0)) {
            plan.smoothed = *data == 1;
        }
        if (!recording && plan.smoothed && workspace.document().smoothing.mode == Mode::Complex &&
            !workspace.document().hasSketches()) {
            const Options curves = {{"Early sound", "The complex-smoothed response."},
                                    {"All sound", "The power-smoothed level, with the early sound's phase."}};
            if (const auto picked = segmented(ui, "Curve", form.labelled("Curve"), curves, plan.allSound ? 1 : 0))
                plan.allSound = *picked == 1;
        }
        FileFormat& format = plan.settings.format;
        constexpr size_t distinctFormats = 3; // Text is FRD under another name.
        format = choose(segmented, ui, "Format", form.labelled("Format"), fileFormats, format, distinctFormats)
                     .value_or(format);
        if (format == FileFormat::Wav) {
            audioOptions(ui, form, plan, recording);
        } else {
            curveOptions(ui, form, plan.settings);
        }
        form.gap(space::tiny);
        form.note(std::string(describe(fileFormats, format).help) + " The gate and all adjustments are included.");
        // Enter belongs to a control only while the keyboard's focus shows on it.
        const bool entered = ImGui::IsKeyPressed(ImGuiKey_Enter) && GImGui->NavDisableHighlight && !chosen.empty() &&
                             !ImGui::IsWindowAppearing() && GImGui->OpenPopupStack.Size == 1;
        if (button(ui, "Download", form.control(), chosen.empty() ? Emphasis::Disabled : Emphasis::Primary) ||
            entered) {
            exportFiles(workspace, plan);
            ImGui::CloseCurrentPopup();
        }
        ImGui::SetItemDefaultFocus();
    });
}

} // namespace earshot
