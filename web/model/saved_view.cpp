#include "model/saved_view.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

namespace earshot {
namespace {

/// Part of the saved formats: a key never changes its meaning.
enum ViewKey : size_t {
    TabKey,
    VersusKey,
    LowerKey,
    PhaseKey,
    RawKey,
    TimeZeroKey,
    ColoursKey,
    WipeKey,
    ScaleKey,
    CyclesKey,
    NormalisedKey,
    RangeKey,
    FloorKey,
    /// Axis n has its low end at 16 + 3 n, then its high end, then whether the user has moved it.
    FirstAxisKey = 16,
    /// In the order of `visitRecipe`.
    FirstRecipeKey = 96,
};

constexpr size_t keysPerAxis = 3;
constexpr size_t spectrogramTimeAxis = Viewports::axisCount;

std::optional<double> lookUp(const std::vector<ViewValue>& values, size_t key) {
    const auto found =
        std::find_if(values.begin(), values.end(), [&](const ViewValue& each) { return each.key == key; });
    return found == values.end() ? std::nullopt : std::optional(found->value);
}

template <class Value, size_t Count>
Value choiceAt(const std::vector<ViewValue>& values, size_t key, const Choices<Value, Count>& choices,
               Value otherwise) {
    for (const auto& choice : choices) {
        if (lookUp(values, key) == double(choice.value)) return choice.value;
    }
    return otherwise;
}

Display displayOf(const std::vector<ViewValue>& values) {
    const Display usual;
    return {
        choiceAt(values, TabKey, tabChoices, usual.tab),      choiceAt(values, VersusKey, versusChoices, usual.versus),
        choiceAt(values, LowerKey, lowerPlots, usual.lower),  choiceAt(values, PhaseKey, phaseKinds, usual.phase),
        choiceAt(values, RawKey, rawTraceChoices, usual.raw), choiceAt(values, TimeZeroKey, timeZeros, usual.timeZero)};
}

void saveAxis(std::vector<ViewValue>& values, size_t number, const ViewAxis& view) {
    if (view.needsFit) return;
    const size_t key = FirstAxisKey + keysPerAxis * number;
    values.push_back({key, view.axis.range.low});
    values.push_back({key + 1, view.axis.range.high});
    if (view.moved) values.push_back({key + 2, 1});
}

void restoreAxis(const std::vector<ViewValue>& values, size_t number, ViewAxis& view) {
    const size_t key = FirstAxisKey + keysPerAxis * number;
    const auto low = lookUp(values, key);
    const auto high = lookUp(values, key + 1);
    view.needsFit = !(low && high && view.axis.show({*low, *high}));
    view.moved = !view.needsFit && lookUp(values, key + 2) == 1;
}

/// Hands each setting to `choice` or `number`, in the order of their keys. New ones go at the end.
template <class Choose, class Number>
void visitRecipe(process::Recipe& recipe, const Choose& choice, const Number& number) {
    using namespace process;
    const auto counted = [&](auto& value, const NumberSetting& setting) {
        auto wide = double(value);
        number(wide, setting);
        value = std::remove_reference_t<decltype(value)>(wide);
    };
    constexpr NumberSetting flag{"", "", 0, 1, 0};
    constexpr NumberSetting time = momentSetting;
    choice(recipe.operation, operations);
    for (Resolving* resolving : {&recipe.denoise.resolving, &recipe.centre.resolving}) {
        choice(resolving->method, mixMethods);
        number(resolving->windowMs, fixedWindowSetting);
    }
    Stretch noise = recipe.denoise.noise.value_or(Stretch{});
    number(noise.fromSeconds, time);
    number(noise.toSeconds, time);
    recipe.denoise.noise = noise.toSeconds > 0 ? std::optional(noise) : std::nullopt;
    number(recipe.denoise.amountDb, amountSetting);
    counted(recipe.centre.keep, flag);
    number(recipe.jigsaw.alpha, jigsawAlphaSetting);
    number(recipe.jigsaw.tileMs, tileLengthSetting);
    number(recipe.jigsaw.tileHz, tileWidthSetting);
    counted(recipe.jigsaw.rounds, roundsSetting);
    counted(recipe.jigsaw.refine, flag);
    choice(recipe.separation, separations);
    number(recipe.stretch.ratio, ratioSetting);
    number(recipe.stretch.semitones, semitonesSetting);
    choice(recipe.scales, scaleChoices);
    counted(recipe.besidePlain, flag);
    EffectSettings& effect = recipe.effect;
    choice(effect.type, effectTypes);
    number(effect.mixPercent, mixSetting);
    number(effect.depthCents, depthSetting);
    number(effect.speedHz, speedSetting);
    number(effect.spacingHz, spacingSetting);
    number(effect.thresholdDb, thresholdSetting);
    size_t intervals = effect.intervals.size();
    counted(intervals, {"", "", 1, EffectSettings::mostIntervals, 0});
    effect.intervals.resize(EffectSettings::mostIntervals);
    for (double& semitones : effect.intervals) number(semitones, semitonesSetting);
    effect.intervals.resize(intervals);
}

std::vector<double> valuesOf(process::Recipe recipe) {
    std::vector<double> values;
    const auto add = [&](auto value, const auto& /*limits*/) { values.push_back(double(value)); };
    visitRecipe(recipe, add, add);
    return values;
}

process::Recipe recipeOf(const std::vector<ViewValue>& values) {
    process::Recipe recipe;
    size_t key = FirstRecipeKey;
    visitRecipe(
        recipe, [&](auto& value, const auto& choices) { value = choiceAt(values, key++, choices, value); },
        [&](double& value, const NumberSetting& setting) {
            value = setting.clamp(lookUp(values, key++).value_or(value));
        });
    return recipe;
}

void restoreSpectrogram(const std::vector<ViewValue>& values, SpectrogramState& state, const Response& selected) {
    state.viewport(selected); // From here on, the view counts as this sound's.
    state.colours = choiceAt(values, ColoursKey, spectrogram::colourMaps, spectrogram::ColourMap::Ember);
    state.wipe = std::clamp(lookUp(values, WipeKey).value_or(0.5), 0.0, 1.0);
    state.setScale(choiceAt(values, ScaleKey, frequencyScales, spectrogram::defaultScale(selected.preset)));
    state.setInCycles(selected.decays && lookUp(values, CyclesKey) == 1);
    state.setNormalised(selected.decays && lookUp(values, NormalisedKey) == 1);
    state.setRangeDb(lookUp(values, RangeKey).value_or(spectrogram::rangeSetting.initial));
    if (const auto floorDb = lookUp(values, FloorKey)) state.setFloorDb(*floorDb);
    const Viewport view = state.viewport(selected);
    restoreAxis(values, spectrogramTimeAxis, view.x);
    restoreAxis(values, spectrogramTimeAxis + 1, view.y);
}

} // namespace

std::vector<ViewValue> saveView(const ViewParts& parts, const Response* selected) {
    std::vector<ViewValue> values;
    const auto keep = [&](size_t key, auto value, auto usual) {
        if (value != usual) values.push_back({key, double(value)});
    };
    const Display& display = parts.display;
    const Display usual;
    keep(TabKey, display.tab, usual.tab);
    keep(VersusKey, display.versus, usual.versus);
    keep(LowerKey, display.lower, usual.lower);
    keep(PhaseKey, display.phase, usual.phase);
    keep(RawKey, display.raw, usual.raw);
    keep(TimeZeroKey, display.timeZero, usual.timeZero);
    for (size_t axis = 0; axis < Viewports::axisCount; ++axis) saveAxis(values, axis, parts.viewports.axis(axis));
    const std::vector<double> settings = valuesOf(parts.recipe);
    const std::vector<double> usualSettings = valuesOf({});
    for (size_t i = 0; i < settings.size(); ++i) keep(FirstRecipeKey + i, settings[i], usualSettings[i]);

    SpectrogramState& state = parts.spectrogram;
    if (selected == nullptr || !state.isFittedTo(*selected)) return values;
    keep(ColoursKey, state.colours, spectrogram::ColourMap::Ember);
    keep(WipeKey, state.wipe, 0.5);
    keep(ScaleKey, state.scale(), spectrogram::defaultScale(selected->preset));
    keep(CyclesKey, state.inCycles(), false);
    keep(NormalisedKey, state.normalised(), false);
    keep(RangeKey, state.levelsDb().span(), spectrogram::rangeSetting.initial);
    if (!state.topFollows()) values.push_back({FloorKey, state.levelsDb().low});
    const Viewport view = state.viewport(*selected);
    saveAxis(values, spectrogramTimeAxis, view.x);
    saveAxis(values, spectrogramTimeAxis + 1, view.y);
    return values;
}

void restoreView(const std::vector<ViewValue>& values, const ViewParts& parts, const Response* selected) {
    parts.display = displayOf(values);
    parts.recipe = recipeOf(values);
    for (size_t axis = 0; axis < Viewports::axisCount; ++axis) restoreAxis(values, axis, parts.viewports.axis(axis));
    const bool hasSpectrogram = lookUp(values, FirstAxisKey + keysPerAxis * spectrogramTimeAxis).has_value();
    if (hasSpectrogram && selected != nullptr && selected->impulse->isMeasured())
        restoreSpectrogram(values, parts.spectrogram, *selected);
}

std::vector<ViewValue> briefView(const std::vector<ViewValue>& values) {
    std::vector<ViewValue> brief;
    for (const ViewKey key : {LowerKey, PhaseKey, TimeZeroKey}) {
        if (const auto value = lookUp(values, key)) brief.push_back({key, *value});
    }
    const auto upper = Viewports::axesOf(Quantity::Magnitude);
    const auto lower = Viewports::axesOf(displayOf(values).lowerQuantity());
    for (const size_t axis : std::set{upper[0], upper[1], lower[0], lower[1]}) {
        const size_t key = FirstAxisKey + keysPerAxis * axis;
        const auto low = lookUp(values, key);
        const auto high = lookUp(values, key + 1);
        if (!low || !high) continue;
        for (const auto& [at, value] : {std::pair(key, *low), std::pair(key + 1, *high)}) {
            const double scale =
                std::pow(10, 3 - std::floor(std::log10(std::min(*high - *low, std::abs(value) + 1e-30))));
            brief.push_back({at, std::round(value * scale) / scale});
        }
        if (lookUp(values, key + 2)) brief.push_back({key + 2, 1});
    }
    return brief;
}

} // namespace earshot
