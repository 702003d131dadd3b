#include "model/adjustments.hpp"
#include "response/calibration.hpp"
#include "response/curve_impulse.hpp"
#include "views/panels/panels.hpp"

namespace earshot::panels {
namespace {

void originRow(Ui& ui, const Form& form, const Response& response) {
    Rect row = form.labelled("Origin");
    const Label label{"Origin time",
                      "Time zero for the smoothing and the phase, from the file's start or its own time zero."};
    const double startMs = 1000 * response.impulse->startSeconds;
    const NumberSetting setting{"the origin", "ms", std::floor(startMs), std::ceil(startMs + 1000 * response.seconds()),
                                0};
    const double shownMs = std::round(100 * response.delayMs()) / 100;
    if (const auto ms = numberField(ui, label, cutHalf(row, ui.px(6)), shownMs, setting)) {
        ui.workspace.edit(response).setOriginMs(*ms - startMs);
    }
    const bool atArrival = response.framing.exactOrigin() == response.arrival;
    if (button(ui, {"First arrival", "Put the origin back at the peak of the direct sound."}, row,
               atArrival ? Emphasis::Disabled : Emphasis::Plain)) {
        ui.workspace.edit(response).framing.setExactOrigin(response.arrival);
    }
}

void gateRow(Ui& ui, const Form& form, const Response& response) {
    Rect row = form.control();
    const auto& gate = response.framing.gate;
    const Label label{"Gate", "Keep only the sound from this long before the origin to this long after it."};
    if (checkbox(ui, label, cutLeft(row, ui.px(76)), gate.has_value())) {
        ui.workspace.edit(response).framing.gate =
            gate ? std::nullopt : std::optional(response.offeredGate.value_or(Gate{}));
    }
    const Gate shown = gate.value_or(Gate{});
    if (!gate) {
        const auto& offered = response.offeredGate;
        const std::string text = offered ? format("Off. REW's: −%.3g to %.4g ms", offered->beforeMs, offered->afterMs)
                                         : "Off: the whole response";
        return ui.painter().text(row, text, ui.palette->muted);
    }
    const auto before = numberField(ui, {"Gate before", "Before the origin."}, cutHalf(row, ui.px(6)), shown.beforeMs,
                                    gateBeforeSetting);
    const auto after = numberField(ui, {"Gate after", "After the origin."}, row, shown.afterMs, gateAfterSetting);
    if (before || after) {
        ui.workspace.edit(response).framing.gate = Gate{before.value_or(shown.beforeMs), after.value_or(shown.afterMs)};
    }
}

/// Any curve in the list can serve as a calibration, so the rows appear once there is one.
void microphoneRows(Ui& ui, const Form& form, const Response& response) {
    Workspace& workspace = ui.workspace;
    Options options = {"None"};
    std::vector<const Response*> curves = {nullptr};
    size_t chosen = 0;
    for (const Response& other : workspace.document().responses) {
        if (&other == &response || !other.impulse->curve || !looksLikeCalibration(*other.impulse->curve)) continue;
        if (response.microphone && response.microphone->name == other.name) chosen = options.size();
        options.emplace_back(other.name.c_str());
        curves.push_back(&other);
    }
    if (response.microphone && chosen == 0) { // Its curve has been removed or renamed.
        chosen = options.size();
        options.emplace_back(response.microphone->name.c_str());
    }
    if (options.size() == 1) return;
    const Label label{"Microphone", "Take the microphone's own response out, by its calibration file."};
    const auto picked = dropdown(ui, label, form.labelled("Mic"), options, chosen);
    if (picked && *picked != chosen) calibrate(workspace, {&response}, curves[*picked]);
    std::vector<const Response*> others = workspace.document().visible();
    if (chosen == 0 || chosen >= curves.size()) return;
    std::erase_if(others, [&](const Response* each) {
        return each->impulse->sketch || each == curves[chosen] ||
               (each->microphone && each->microphone->name == curves[chosen]->name);
    });
    if (!others.empty() && button(ui, "Apply to all shown", form.labelled("")))
        calibrate(workspace, others, curves[chosen]);
}

void fileRows(Ui& ui, const Form& form, const Response& response) {
    Workspace& workspace = ui.workspace;
    const Label asItIs{"Show as it is",
                       "Leave this curve unsmoothed: it was smoothed already, or has only a few points."};
    if (response.impulse->curve && checkbox(ui, asItIs, form.labelled("Curve"), response.unsmoothed))
        workspace.edit(response).unsmoothed = !response.unsmoothed;
    const auto table = workspace.tableFiles().find(response.id);
    if (table != workspace.tableFiles().end() &&
        button(ui, {"Columns", "See how its file's columns were read, and change that."}, form.labelled("Table")))
        workspace.host().showColumns(table->second);
}

} // namespace

void adjust(Ui& ui, const Form& form) {
    Workspace& workspace = ui.workspace;
    if (workspace.selected() == nullptr) return;
    const Response& response = *workspace.selected();
    if (const auto name = textField(ui, "Name", form.labelled("Name"), response.name); name && !trim(*name).empty()) {
        workspace.edit(response).name = singleLine(trim(*name));
    }
    Rect row = form.labelled("Level");
    if (const auto offsetDb = numberField(ui, {"Level offset", "Added to the level, in the plots and in exports."},
                                          cutHalf(row, ui.px(6)), response.offsetDb, offsetSetting)) {
        workspace.edit(response).offsetDb = *offsetDb;
    }
    cutLeft(row, ui.px(6));
    if (checkbox(ui, {"Invert", "Invert the polarity (I)."}, row, response.inverted)) {
        workspace.edit(response).inverted = !response.inverted;
    }
    if (response.impulse->sketch) return;
    fileRows(ui, form, response);
    originRow(ui, form, response);
    gateRow(ui, form, response);
    microphoneRows(ui, form, response);
}

} // namespace earshot::panels
