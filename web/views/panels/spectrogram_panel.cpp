#include "views/panels/panels.hpp"

namespace earshot::panels {
namespace {

using namespace spectrogram;

void methodRows(Ui& ui, const Form& form, const char* name, size_t which) {
    Method method = ui.workspace.document().methods.at(which);
    ImGui::PushID(name);
    method.kind = choose(dropdown, ui, name, form.labelled(name), methodKinds, method.kind).value_or(method.kind);
    if (method.kind == MethodKind::Fixed) {
        method.windowMs = numberField(ui, {"Window", "The Hann window's length."}, form.labelled("Window"),
                                      method.windowMs, windowSetting)
                              .value_or(method.windowMs);
    } else if (method.kind == MethodKind::Entropy) {
        const Label label{"Alpha", "1 is Shannon's entropy. Smaller values give the quiet parts more say."};
        method.alpha =
            numberField(ui, label, form.labelled("Alpha"), method.alpha, alphaSetting).value_or(method.alpha);
    } else if (method.kind == MethodKind::Profile) {
        form.note(ui.workspace.document().smoothing.profile.label() + ", as set in the Responses tab.");
    }
    ImGui::PopID();
    if (method != ui.workspace.document().methods.at(which)) ui.workspace.edit().methods.at(which) = method;
}

std::optional<double> levelRow(Ui& ui, const Form& form, const Label& label, double valueDb,
                               const NumberSetting& setting, Range reach) {
    const auto [row, field] = form.sliderAndField(label.name);
    const auto fraction = slider(ui, label, row, {(valueDb - reach.low) / reach.span(), 2 / reach.span()});
    const auto typed = numberField(ui, (std::string(label.name) + " value").c_str(), field, valueDb, setting);
    return fraction ? std::round(reach.low + *fraction * reach.span()) : typed;
}

} // namespace

void analysis(Ui& ui, const Form& form) {
    Workspace& workspace = ui.workspace;
    if (workspace.selected() == nullptr) return;
    const Response& response = *workspace.selected();
    if (!response.impulse->isMeasured()) return form.note("Select a response that has its raw data.");
    if (const auto preset = choose(segmented, ui, "Preset", form.labelled("Preset"), presets, response.preset)) {
        workspace.edit(response).preset = *preset;
    }
    methodRows(ui, form, "Method", 0);
    Display display = workspace.display();
    const size_t offered = versusChoices.size() - (response.canBeSmoothed() ? 0 : 1);
    display.versus = choose(dropdown, ui, "Compare", form.labelled("Compare"), versusChoices, display.versus, offered)
                         .value_or(display.versus);
    // What is left of a smoothed response lies near its start.
    if (display.versus != workspace.display().versus)
        workspace.spectrogram().wipe = display.versus == Versus::Smoothed ? 0.12 : 0.5;
    workspace.setDisplay(display);
    if (display.versus == Versus::Method) methodRows(ui, form, "With", 1);
}

void spectrogramDisplay(Ui& ui, const Form& form) {
    SpectrogramState& state = ui.workspace.spectrogram();
    if (const auto scale = choose(segmented, ui, "Scale", form.labelled("Scale"), frequencyScales, state.scale()))
        state.setScale(*scale);
    state.colours =
        choose(dropdown, ui, "Colours", form.labelled("Colours"), colourMaps, state.colours).value_or(state.colours);
    const Range levels = state.levelsDb();
    if (const auto rangeDb = levelRow(ui, form, {"Range", "How far below the top the colours reach."}, levels.span(),
                                      rangeSetting, {rangeSetting.least, rangeSetting.most})) {
        state.setRangeDb(*rangeDb);
    }
    if (const auto floorDb = levelRow(ui, form, {"Floor", "The level of the first colour. The range moves with it."},
                                      levels.low, floorSetting, {-160, 0})) {
        state.setFloorDb(*floorDb);
    }
    if (ui.workspace.selected() == nullptr || !ui.workspace.selected()->decays ||
        ui.workspace.display().tab == Tab::Process)
        return;
    if (checkbox(ui, {"Time in cycles", "Count periods of each frequency, so that resonances of equal Q look alike."},
                 form.control(), state.inCycles())) {
        state.setInCycles(!state.inCycles());
    }
    if (checkbox(ui, {"Normalise each frequency", "Show each frequency relative to its own peak, to compare decays."},
                 form.control(), state.normalised())) {
        state.setNormalised(!state.normalised());
    }
}

} // namespace earshot::panels
