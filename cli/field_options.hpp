#pragma once

#include "arguments.hpp"
#include "base/field_table.hpp"

namespace earshot::cli {

/// An option for each field that has one. Its help gives the range, and the present value as the default.
std::vector<Option> optionsOf(const FieldTable& table, const std::string& helpPrefix = "");

template <class Settings> std::vector<Option> optionsOf(const std::string& helpPrefix = "") {
    Settings usual;
    return optionsOf(fieldsOf(usual), helpPrefix);
}

/// Sets the fields whose options were given.
void applyOptions(const Arguments& arguments, const FieldTable& table);
/// Throws `SettingError` if the option of a field that does not apply was given.
void refuseUnusedOptions(const Arguments& arguments, const FieldTable& table);
bool hasAnyOption(const Arguments& arguments, const std::vector<Option>& options);

template <class Settings> Settings settingsFrom(const Arguments& arguments, Settings settings = {}) {
    applyOptions(arguments, fieldsOf(settings));
    refuseUnusedOptions(arguments, fieldsOf(settings));
    return settings;
}

} // namespace earshot::cli
