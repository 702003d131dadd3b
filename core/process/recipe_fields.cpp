#include "process/recipe.hpp"

namespace earshot::process {
namespace {

Field intervalsField(std::vector<double>& intervals) {
    return {{22, "Intervals", "Up to four, in semitones, with commas between.", "--intervals", "S,..."},
            Field::Kind::Text,
            [&] {
                std::string text;
                for (const double semitones : intervals) text += (text.empty() ? "" : ", ") + exactText(semitones);
                return FieldValue(text);
            },
            [&](const FieldValue& text) { intervals = EffectSettings::parseIntervals(std::get<std::string>(text)); }};
}

} // namespace

FieldTable fieldsOf(WindowChoice& windows) {
    return {choiceField({2, "Method"}, windows.method, mixMethods),
            numberField({3, "Window", "The Hann window's length."}, windows.windowMs, fixedWindowSetting)
                .onlyIf(windows.method == MixMethod::Fixed),
            numberField({25, "Transience", spectrogram::transienceHelp, "--transience", "T1"},
                        windows.transienceThreshold, spectrogram::transienceSetting)
                .onlyIf(windows.method == MixMethod::Transience, "--method transience")};
}

FieldTable fieldsOf(DenoiseSettings& settings) {
    FieldTable table = {numberField({4, "Amount", "The most that anything is turned down.", "--amount", "DB"},
                                    settings.amountDb, amountSetting)
                            .withSlider(1)};
    appendFields(table, fieldsOf(settings.windows));
    return table;
}

FieldTable fieldsOf(CentreSettings& settings) {
    FieldTable table = fieldsOf(settings.windows);
    table.front().options.resize(3); // The others are for noise reduction only.
    for (Field& field : table) field.name.key += 3;
    table.push_back(switchField({7, "Keep"}, settings.keep));
    return table;
}

FieldTable fieldsOf(JigsawSettings& settings) {
    return {
        numberField(
            {9, "Alpha", "The order of the entropy. Smaller values give the quiet parts more say.", "--alpha", "A"},
            settings.alpha, jigsawAlphaSetting),
        numberField({10, "Tile length", "Each super-tile goes to one layer whole.", "--tile-ms", "MS"}, settings.tileMs,
                    tileLengthSetting),
        numberField({11, "Tile width", "A super-tile's extent in frequency.", "--tile-hz", "HZ"}, settings.tileHz,
                    tileWidthSetting),
        numberField({12, "Rounds", "How often what is left over is split again.", "--rounds", "N"}, settings.rounds,
                    roundsSetting),
        switchField({13, "Refine", "Share each bin between the layers, by their levels around it."}, settings.refine)};
}

FieldTable fieldsOf(StretchSettings& settings) {
    return {numberField({14, "Length", "The result's length over the original's.", "--ratio", "R"}, settings.ratio,
                        ratioSetting),
            numberField({15, "Pitch", "The pitch shift, in semitones.", "--semitones", "S"}, settings.semitones,
                        semitonesSetting),
            switchField({26, "Keep formants",
                         "Keep a voice's or an instrument's timbre where it is when the pitch moves.", "--formants"},
                        settings.keepsFormants)};
}

FieldTable fieldsOf(EffectSettings& settings) {
    const auto is = [&](EffectType type) { return settings.type == type; };
    return {
        choiceField({18, "Type", "", "--type", "TYPE"}, settings.type, effectTypes),
        numberField({20, "Depth", "How far the voices drift.", "--depth", "CENTS"}, settings.depthCents, depthSetting)
            .withSlider(1)
            .onlyIf(is(EffectType::Chorus), "chorus"),
        numberField({21, "Speed", "How fast they drift.", "--speed", "HZ"}, settings.speedHz, speedSetting)
            .withSlider(0.05)
            .onlyIf(is(EffectType::Chorus), "chorus"),
        intervalsField(settings.intervals).onlyIf(is(EffectType::Harmonize), "harmonize"),
        numberField({23, "Spacing", "The distance between its modes.", "--spacing", "HZ"}, settings.spacingHz,
                    spacingSetting)
            .withSlider(10)
            .onlyIf(is(EffectType::Metal), "metal"),
        numberField({24, "Threshold", "Relative to the sound's peak.", "--threshold", "DB"}, settings.thresholdDb,
                    thresholdSetting)
            .withSlider(1)
            .onlyIf(is(EffectType::Gate), "gate"),
        numberField({19, "Mix", "The added voices' share.", "--mix", "PERCENT"}, settings.mixPercent, mixSetting)
            .withSlider(5)
            .onlyIf(is(EffectType::Chorus) || is(EffectType::Harmonize), "chorus and harmonize")};
}

FieldTable fieldsOf(Recipe& recipe) {
    FieldTable table = {choiceField({1, "What to do"}, recipe.operation, operations),
                        choiceField({8, "Method"}, recipe.separation, separations).asSegments(),
                        choiceField({16, "Scales", "", "--scales", "SCALES"}, recipe.scales, scaleChoices).asSegments(),
                        switchField({17, "Compare with the plain STFT",
                                     "Make both, to see side by side and to switch between while playing."},
                                    recipe.alsoPlainStft),
                        switchField({27, "As published",
                                     "The paper's method with the paper's figures, and nothing added.", "--published"},
                                    recipe.published)};
    for (const FieldTable& part : {fieldsOf(recipe.denoise), fieldsOf(recipe.centre), fieldsOf(recipe.jigsaw),
                                   fieldsOf(recipe.stretch), fieldsOf(recipe.effect)})
        appendFields(table, part);
    return table;
}

} // namespace earshot::process
