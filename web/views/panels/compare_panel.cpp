#include "views/panels/panels.hpp"

#include "model/adjustments.hpp"

namespace earshot::panels {
namespace {

void differenceRow(Ui& ui, const Form& form) {
    const Document& document = ui.workspace.document();
    Options options = {"Off"};
    size_t chosen = 0;
    const Rect box = form.labelled("Difference");
    for (const Response& response : document.responses) {
        if (response.id == document.reference) chosen = options.size();
        options.emplace_back(response.name.c_str());
    }
    const Label label{"Difference",
                      "Show each response relative to this one, in the frequency plots and in exported curves."};
    if (const auto picked = dropdown(ui, label, box, options, chosen)) {
        ui.workspace.edit().reference = *picked == 0 ? std::nullopt : std::optional(document.responses[*picked - 1].id);
    }
}

} // namespace

void compare(Ui& ui, const Form& form, FrequencyBand& band) {
    Workspace& workspace = ui.workspace;
    const Emphasis emphasis = workspace.document().visible().size() < 2 ? Emphasis::Disabled : Emphasis::Plain;

    Rect row = form.control();
    const Label align{"Align", "Give every shown response the selected one's level over this band."};
    Rect first = cutLeft(row, ui.px(76));
    cutRight(first, ui.px(6));
    if (button(ui, align, first, emphasis)) {
        alignLevels(workspace, {std::min(band.lowHz, band.highHz), std::max(band.lowHz, band.highHz)});
    }
    band.lowHz = numberField(ui, {"Band from", "The lower edge of the band for aligning levels."},
                             cutHalf(row, ui.px(6)), band.lowHz, bandLowSetting)
                     .value_or(band.lowHz);
    band.highHz = numberField(ui, {"Band to", "The upper edge of the band for aligning levels."}, row, band.highHz,
                              bandHighSetting)
                      .value_or(band.highHz);
    differenceRow(ui, form);
    const auto shown = workspace.document().visible();
    if (std::any_of(shown.begin(), shown.end(), [](const Response* each) { return each->impulse->sketch.has_value(); }))
        return;
    row = form.labelled("Average");
    const Rect left = cutHalf(row, ui.px(6));
    if (button(ui, {"Add power", averageKinds[0].help}, left, emphasis)) workspace.addAverage(AverageKind::Power);
    if (button(ui, {"Add complex", averageKinds[1].help}, row, emphasis)) workspace.addAverage(AverageKind::Complex);
}

} // namespace earshot::panels
