#include "plot/readout.hpp"
#include "shell/comparing.hpp"
#include "tabs/response/view/panels.hpp"

namespace earshot::panels {
namespace {

std::string lossText(const DelayAndPolarity& setting) { return fixedPoint(setting.lossDb, 1) + " dB"; }

void proposalRows(Ui& ui, const Form& form, const TimeAlignment& alignment, const Response& second) {
    ui.describe("Present loss", form.row(0), lossText(alignment.present));
    form.note("The sum loses " + lossText(alignment.present) + " here. Set " + second.name + " to:");
    for (const DelayAndPolarity& proposal : alignment.proposals) {
        const std::string text = withMinusSign(fixedPoint(proposal.delayMs, 2)) + " ms" +
                                 (proposal.inverted ? ", inverted" : "") + ": loses " + lossText(proposal);
        const bool inUse = proposal.inverted == second.adjustment.inverted &&
                           std::abs(proposal.delayMs - second.adjustment.delayMs) < 0.05;
        ImGui::PushID(&proposal);
        if (button(ui, {text.c_str(), "A negative delay means that the other one must wait that long instead."},
                   form.control(), inUse ? Emphasis::Primary : Emphasis::Plain)) {
            Adjustment& adjustment = ui.workspace.edit(second).adjustment;
            adjustment.delayMs = delaySetting.clamp(proposal.delayMs);
            adjustment.inverted = proposal.inverted;
        }
        ImGui::PopID();
    }
    if (alignment.clockIsDoubtful) form.note(sentence("", doubtfulClockText));
}

} // namespace

void sumRows(Ui& ui, const Form& form) {
    Workspace& workspace = ui.workspace;
    const auto pair = SumAligner::partsIn(workspace);
    if (!pair) {
        const auto parts = partsForSum(workspace.document());
        if (button(ui, {"Add sum", acousticSum.help}, form.labelled("Together"),
                   parts.size() < 2 ? Emphasis::Disabled : Emphasis::Plain))
            addDerived(workspace, acousticSum, parts);
        return;
    }
    auto& tab = workspace.tab<ResponseTab>();
    ResponseSettings settings = tab.settings();
    const FieldTable fields = fieldsOf(settings);
    Rect row = form.labelled("Overlap");
    fieldControl(ui, cutHalf(row, ui.px(6)), fieldLabelled(fields, "Overlap from"));
    fieldControl(ui, row, fieldLabelled(fields, "Overlap to"));
    tab.setSettings(settings);
    if (const auto& alignment = tab.aligner().alignment()) proposalRows(ui, form, *alignment, *pair->back());
    if (!tab.aligner().problem().empty()) form.note(sentence("", tab.aligner().problem()));
}

} // namespace earshot::panels
