#pragma once

#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace earshot {

/// One value of a setting with a fixed set of values, as the command line and the app present it.
template <class Value> struct Choice {
    Value value;
    const char* key;
    const char* label;
    const char* help;
};

template <class Value, size_t Count> using Choices = std::array<Choice<Value>, Count>;

template <class Value, size_t Count> const Choice<Value>& describe(const Choices<Value, Count>& choices, Value value) {
    return *std::find_if(choices.begin(), choices.end(), [&](const auto& choice) { return choice.value == value; });
}

template <class Value, size_t Count> std::string listKeys(const Choices<Value, Count>& choices) {
    std::string keys;
    for (const auto& choice : choices) keys += (keys.empty() ? "" : ", ") + std::string(choice.key);
    return keys;
}

template <class Value, size_t Count> Value parseChoice(const Choices<Value, Count>& choices, std::string_view key) {
    for (const auto& choice : choices) {
        if (lowerCase(key) == choice.key) return choice.value;
    }
    throw SettingError("\"" + std::string(key) + "\" is not one of " + listKeys(choices));
}

/// A numeric setting.
struct NumberSetting {
    const char* name;
    const char* unit;
    double least;
    double most;
    double initial;

    double clamp(double value) const { return std::clamp(value, least, most); }

    double checked(double value) const {
        if (value >= least && value <= most) return value;
        throw SettingError(format("%s must be from %.10g to %.10g %s, not %.10g", name, least, most, unit, value));
    }

    double parse(std::string_view text) const {
        if (const auto value = parseNumber(trim(text))) return checked(*value);
        throw SettingError(format("%s must be a number, not \"%s\"", name, std::string(text).c_str()));
    }

    size_t parseWhole(std::string_view text) const {
        const double value = parse(text);
        if (value != double(size_t(value))) throw SettingError(format("%s must be a whole number", name));
        return size_t(value);
    }
};

/// Reads `FIRST:SECOND`. `howToWrite` is the message for any other form.
inline std::array<double, 2> parsePair(std::string_view text, const NumberSetting& first, const NumberSetting& second,
                                       const char* howToWrite) {
    const auto parts = split(text, ':');
    if (parts.size() != 2) throw SettingError(howToWrite);
    return {first.parse(parts[0]), second.parse(parts[1])};
}

} // namespace earshot
