#include "views/export_dialog.hpp"

#include "model/downloads.hpp"
#include "views/widgets.hpp"

namespace earshot {
namespace {

/// A number that is either set or left to its default, which `unset` describes.
std::optional<double> optionalNumber(Ui& ui, const Form& form, const Label& label, std::optional<double> value,
                                     const NumberSetting& setting, const char* unset) {
    Rect row = form.control();
    if (checkbox(ui, label, cutLeft(row, ui.px(100)), value.has_value())) {
        return value ? std::nullopt : std::optional(setting.initial);
    }
    if (value)
        return numberField(ui, (std::string(label.name) + " value").c_str(), row, *value, setting).value_or(*value);
    ui.painter().text(row, unset, ui.palette->muted);
    return value;
}

void trimOptions(Ui& ui, const Form& form, Trim& trim) {
    trim.leadInMs =
        optionalNumber(ui, form, {"Lead-in", "Start this long before the origin. It is a convolver's latency."},
                       trim.leadInMs, leadInSetting, "Start where the file does");
    const auto length = optionalNumber(ui, form, {"Length", "Cut or pad to this many samples."},
                                       trim.lengthSamples ? std::optional(double(*trim.lengthSamples)) : std::nullopt,
                                       lengthSetting, "End where the file does");
    trim.lengthSamples = length ? std::optional(size_t(*length)) : std::nullopt;
    NumberSetting fade = fadeSetting;
    fade.initial = 10;
    trim.fadeMs = optionalNumber(ui, form, {"Fade", "Fade out over this long, and fade a lead-in in."},
                                 trim.fadeMs > 0 ? std::optional(trim.fadeMs) : std::nullopt, fade, "None")
                      .value_or(0);
}

void audioOptions(Ui& ui, const Form& form, ExportPlan& plan, bool recording) {
    ExportSettings& settings = plan.settings;
    settings.depth =
        choose(segmented, ui, "Samples", form.labelled("Samples"), wavDepths, settings.depth).value_or(settings.depth);
    if (!recording) trimOptions(ui, form, settings.trim);
    settings.normalise ^= checkbox(ui, {"Normalise", "Scale all files alike, to a peak of −0.1 dBFS."}, form.control(),
                                   settings.normalise);
    if (plan.scope == ExportScope::Visible) {
        plan.merged ^= checkbox(ui, "One file, with a channel for each response", form.control(), plan.merged);
    }
}

void curveOptions(Ui& ui, const Form& form, ExportSettings& settings) {
    settings.pointsPerOctave = optionalNumber(ui, form, {"Log grid", "Evenly spaced in octaves, from 5 Hz up."},
                                              settings.pointsPerOctave, gridSetting, "Every FFT bin");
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
        const auto selected = workspace.selected() != nullptr ? std::optional(workspace.selected()->id) : std::nullopt;
        const auto chosen = plan.responses(workspace.document(), selected);
        const bool recording = plan.isOfRecording(workspace.document(), selected);
        if (recording) {
            ui.painter().text(form.labelled("Data"), "The recording, with its other channel", ui.palette->muted);
        } else if (std::any_of(chosen.begin(), chosen.end(),
                               [](const Response* each) { return each->impulse->sketch.has_value(); })) {
            plan.smoothed = true;
            ui.painter().text(form.labelled("Data"), "Smoothed: a short link has no raw data", ui.palette->muted);
        } else if (const auto data =
                       segmented(ui, "Data", form.labelled("Data"), {"Raw", "Smoothed"}, plan.smoothed ? 1 : 0)) {
            plan.smoothed = *data == 1;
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
        form.note(std::string(describe(fileFormats, format).help) + " Gate, level offset and polarity are included.");
        if (button(ui, "Download", form.control(), chosen.empty() ? Emphasis::Disabled : Emphasis::Primary)) {
            exportFiles(workspace, plan);
            ImGui::CloseCurrentPopup();
        }
        ImGui::SetItemDefaultFocus();
    });
}

} // namespace earshot
