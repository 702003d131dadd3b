#include "process/recipe.hpp"

namespace earshot::process {
namespace {

TimeSpan checkTimeSpan(const TimeSpan& stretch) {
    if (momentSetting.checked(stretch.toSeconds) <= momentSetting.checked(stretch.fromSeconds))
        throw SettingError("the stretch must end after it begins");
    return stretch;
}

void checkIntervals(const std::vector<double>& intervals) {
    if (intervals.empty() || intervals.size() > EffectSettings::mostIntervals)
        throw SettingError(format("give from 1 to %zu intervals", EffectSettings::mostIntervals));
    for (const double semitones : intervals) semitonesSetting.checked(semitones);
}

} // namespace

WindowChoice WindowChoice::parse(std::string_view text) {
    const auto parts = split(text, ':');
    WindowChoice windows{parseChoice(mixMethods, parts[0])};
    if (parts.size() > (windows.method == MixMethod::Fixed ? 2 : 1))
        throw SettingError("only a fixed window takes a length, as in fixed:48");
    if (parts.size() == 2) windows.windowMs = fixedWindowSetting.parse(parts[1]);
    return windows;
}

TimeSpan TimeSpan::parse(std::string_view text) {
    const auto [from, to] =
        parsePair(text, momentSetting, momentSetting, "write the stretch as FROM:TO in seconds, such as 0:0.5");
    return checkTimeSpan({from, to});
}

void Recipe::check() const {
    Recipe copy = *this;
    checkFields(fieldsOf(copy));
    checkIntervals(effect.intervals);
    if (denoise.noise) checkTimeSpan(*denoise.noise);
}

std::vector<std::string> Recipe::partNames() const {
    switch (operation) {
    case Operation::Denoise: return {"denoised", "removed"};
    case Operation::Centre: return {centre.keep ? "centre" : "sides", "removed"};
    case Operation::Separate:
        if (separation == Separation::Jigsaw) return {"transient", "tonal"};
        return {"transient", "middle", "steady"};
    default: break;
    }
    std::vector<std::string> names = {operation == Operation::Effect
                                          ? lowerCase(describe(effectTypes, effect.type).label)
                                          : (stretch.ratio == 1 ? "shifted" : "stretched")};
    if (alsoPlainStft) names.emplace_back("plain STFT");
    return names;
}

std::vector<double> EffectSettings::parseIntervals(std::string_view text) {
    std::vector<double> intervals;
    for (const std::string_view part : split(text, ',')) intervals.push_back(semitonesSetting.parse(part));
    checkIntervals(intervals);
    return intervals;
}

} // namespace earshot::process
