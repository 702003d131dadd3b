#include "model/downloads.hpp"
#include "model/readout.hpp"
#include "views/panels/panels.hpp"

#include <optional>
#include <string>
#include <vector>

namespace earshot::panels {
namespace {

using namespace process;

void resolvingRows(Ui& ui, const Form& form, Resolving& resolving, size_t offered) {
    resolving.method = choose(dropdown, ui, "Method", form.labelled("Method"), mixMethods, resolving.method, offered)
                           .value_or(resolving.method);
    if (resolving.method == MixMethod::Fixed)
        numberRow(ui, form, {"Window", "The Hann window's length."}, resolving.windowMs, fixedWindowSetting);
}

void denoiseRows(Ui& ui, const Form& form, Processing& processing) {
    DenoiseSettings& settings = processing.recipe.denoise;
    Rect row = form.labelled("Noise");
    const Label select{"Select", "Drag across a stretch of the original that holds noise alone."};
    if (button(ui, select, cutHalf(row, ui.px(6)), processing.selectingNoise ? Emphasis::Primary : Emphasis::Plain)) {
        processing.selectingNoise = !processing.selectingNoise;
        if (ui.compact()) processing.heard = processing.selectingNoise ? 0 : 1;
    }
    if (button(ui, {"Automatic", "Estimate it from the quietest moments."}, row,
               settings.noise ? Emphasis::Plain : Emphasis::Disabled))
        settings.noise.reset();
    form.note(processing.selectingNoise ? "Now drag across noise in the original."
              : settings.noise
                  ? format("Learnt from %.2f to %.2f s.", settings.noise->fromSeconds, settings.noise->toSeconds)
                  : "Estimated from the quietest moments, or a response's tail. Select a stretch of noise for hum, and "
                    "for the best result.");
    sliderRow(ui, form, {"Amount", "The most that anything is turned down."}, settings.amountDb, amountSetting, 1);
    resolvingRows(ui, form, settings.resolving, mixMethods.size());
}

void centreRows(Ui& ui, const Form& form, CentreSettings& settings) {
    const Options options = {{"Keep", "Only the centre."}, {"Remove", "All but the centre, in stereo: karaoke."}};
    if (const auto picked = segmented(ui, "Centre", form.labelled("Centre"), options, settings.keep ? 0 : 1))
        settings.keep = *picked == 0;
    resolvingRows(ui, form, settings.resolving, mixMethods.size() - 1);
}

void jigsawRows(Ui& ui, const Form& form, Processing& processing) {
    JigsawSettings& settings = processing.recipe.jigsaw;
    numberRow(ui, form, {"Alpha", "The order of the entropy. Smaller values give the quiet parts more say."},
              settings.alpha, jigsawAlphaSetting);
    Rect row = form.labelled("Tile");
    settings.tileMs = numberField(ui, {"Tile length", "Each super-tile goes to one layer whole."},
                                  cutHalf(row, ui.px(6)), settings.tileMs, tileLengthSetting)
                          .value_or(settings.tileMs);
    settings.tileHz = numberField(ui, "Tile width", row, settings.tileHz, tileWidthSetting).value_or(settings.tileHz);
    auto rounds = double(settings.rounds);
    numberRow(ui, form, {"Rounds", "How often what is left over is split again."}, rounds, roundsSetting);
    settings.rounds = size_t(rounds);
    settings.refine ^= checkbox(ui, {"Refine", "Share each bin between the layers, by their levels around it."},
                                form.control(), settings.refine);
    if (processing.outdated()) return;
    std::string text;
    for (const double residualDb : processing.outcome()->findings.residualsDb)
        text += (text.empty() ? "" : ", ") + withMinusSign(fixedPoint(residualDb, 0));
    ui.describe("Residuals", row, text);
    form.note("Left after each round: " + text + " dB.");
}

void stretchRows(Ui& ui, const Form& form, StretchSettings& settings) {
    const auto [row, field] = form.sliderAndField("Length");
    const Label length{"Length", "The result's length over the original's."};
    const double octaves = std::log2(ratioSetting.most / ratioSetting.least);
    if (const auto fraction =
            slider(ui, length, row, {std::log2(settings.ratio / ratioSetting.least) / octaves, 0.025})) {
        settings.ratio = std::round(20 * ratioSetting.least * std::exp2(*fraction * octaves)) / 20;
    }
    settings.ratio = numberField(ui, "Length value", field, settings.ratio, ratioSetting).value_or(settings.ratio);

    double whole = std::round(settings.semitones);
    double cents = std::round(1e4 * (settings.semitones - whole)) / 100;
    const std::pair before(whole, cents);
    sliderRow(ui, form, {"Pitch", "In semitones."}, whole,
              {"the shift", "st", semitonesSetting.least, semitonesSetting.most, 0}, 1);
    sliderRow(ui, form, {"Fine", "A hundred cents make a semitone."}, cents, {"the fine shift", "cents", -49, 49, 0},
              1);
    if (std::pair(whole, cents) != before) settings.semitones = semitonesSetting.clamp(whole + cents / 100);
}

void effectRows(Ui& ui, const Form& form, EffectSettings& settings) {
    settings.type =
        choose(dropdown, ui, "Type", form.labelled("Type"), effectTypes, settings.type).value_or(settings.type);
    if (settings.type == EffectType::Chorus) {
        sliderRow(ui, form, {"Depth", "How far the voices drift."}, settings.depthCents, depthSetting, 1);
        sliderRow(ui, form, {"Speed", "How fast they drift."}, settings.speedHz, speedSetting, 0.05);
    } else if (settings.type == EffectType::Harmonize) {
        std::string shown;
        for (const double semitones : settings.intervals) shown += format("%s%g", shown.empty() ? "" : ", ", semitones);
        if (const auto text = textField(ui, {"Intervals", "Up to four, in semitones, with commas between."},
                                        form.labelled("Intervals"), shown)) {
            ui.attempt([&] { settings.intervals = EffectSettings::parseIntervals(*text); });
        }
    } else if (settings.type == EffectType::Metal) {
        sliderRow(ui, form, {"Spacing", "The distance between its modes."}, settings.spacingHz, spacingSetting, 10);
    } else if (settings.type == EffectType::Gate) {
        sliderRow(ui, form, {"Threshold", "Relative to the sound's peak."}, settings.thresholdDb, thresholdSetting, 1);
    }
    if (settings.type <= EffectType::Harmonize)
        sliderRow(ui, form, {"Mix", "The added voices' share."}, settings.mixPercent, mixSetting, 5);
}

void scaleRows(Ui& ui, const Form& form, Recipe& recipe) {
    recipe.scales =
        choose(segmented, ui, "Scales", form.labelled("Scales"), scaleChoices, recipe.scales).value_or(recipe.scales);
    recipe.besidePlain ^= checkbox(
        ui, {"Compare with the plain STFT", "Make both, to see side by side and to switch between while playing."},
        form.control(), recipe.besidePlain);
}

void layerRows(Ui& ui, const Form& form, Processing& processing) {
    const std::vector<std::string> names = processing.recipe.partNames();
    for (size_t layer = 0; layer < names.size(); ++layer) {
        const std::string name = capitalised(names[layer]);
        Rect row = form.labelled(name.c_str());
        ImGui::PushID(int(layer));
        ui.painter().dot(cutLeft(row, ui.px(12)).GetCenter(), 5, layerColour(layer, names.size()));
        const bool solo = processing.soloLayer == layer;
        if (button(ui, {"Solo", "Hear and see this layer alone."}, cutRight(row, buttonWidth(ui, "Solo")),
                   solo ? Emphasis::Primary : Emphasis::Plain)) {
            processing.soloLayer = solo ? std::nullopt : std::optional(layer);
            processing.heard = 1;
        }
        double& gain = processing.layerGains[layer];
        gain = slider(ui, (name + " level").c_str(), inset(row, ui.px(space::tiny), 0), {gain, 0.1}).value_or(gain);
        ImGui::PopID();
    }
}

} // namespace

void operation(Ui& ui, const Form& form) {
    Processing& processing = ui.workspace.processing();
    Recipe& recipe = processing.recipe;
    if (const auto chosen = choose(dropdown, ui, "What to do", form.control(), operations, recipe.operation)) {
        recipe.operation = *chosen;
        processing.heard = 1;
        processing.selectingNoise = false;
    }
    switch (recipe.operation) {
    case Operation::Denoise: denoiseRows(ui, form, processing); break;
    case Operation::Centre: centreRows(ui, form, recipe.centre); break;
    case Operation::Separate:
        recipe.separation = choose(segmented, ui, "Method", form.labelled("Method"), separations, recipe.separation)
                                .value_or(recipe.separation);
        if (recipe.separation == Separation::Jigsaw) jigsawRows(ui, form, processing);
        break;
    case Operation::Stretch: stretchRows(ui, form, recipe.stretch); break;
    case Operation::Effect: effectRows(ui, form, recipe.effect); break;
    }
    if (recipe.operation >= Operation::Stretch) scaleRows(ui, form, recipe);
}

void result(Ui& ui, const Form& form) {
    Processing& processing = ui.workspace.processing();
    if (processing.recipe.operation == Operation::Separate) layerRows(ui, form, processing);
    Rect row = form.control();
    if (processing.runningWhole()) {
        if (button(ui, "Cancel", cutRight(row, buttonWidth(ui, "Cancel")))) processing.cancel();
        cutRight(row, ui.px(space::small));
        return progressBar(ui, row, processing.progress().value_or(0));
    }
    const bool possible = processing.problem().empty() && ui.workspace.selected() != nullptr &&
                          ui.workspace.selected()->impulse->isMeasured();
    const Label apply{"Run whole file",
                      "Process the whole sound, and add the result to the list. The original stays as it is."};
    if (button(ui, apply, cutHalf(row, ui.px(6)), possible ? Emphasis::Primary : Emphasis::Disabled))
        processing.runWhole();
    const bool whole = !processing.outdated() && processing.outcome()->isWhole();
    if (button(ui, {"Download", "The result as WAV, or the third plot's sound if that is being heard."}, row,
               whole ? Emphasis::Plain : Emphasis::Disabled)) {
        downloadOutcome(ui.workspace);
    }
    if (!processing.outdated() && !whole) {
        form.note(format("This is a preview of %.1f to %.1f s. It follows the view.",
                         processing.outcome()->seconds().low, processing.outcome()->seconds().high));
    }
}

} // namespace earshot::panels
