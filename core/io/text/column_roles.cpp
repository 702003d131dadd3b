#include "io/text/column_roles.hpp"

#include <algorithm>

namespace earshot {

ColumnRoles parseColumnRoles(std::string_view text) {
    ColumnRoles roles;
    for (const std::string_view key : split(text, ',')) roles.push_back(parseChoice(columnRoles, trim(key)));
    checkColumnRoles(roles);
    return roles;
}

std::string columnRolesText(const ColumnRoles& roles) {
    std::string text;
    for (const ColumnRole role : roles)
        text += (text.empty() ? "" : ",") + std::string(describe(columnRoles, role).key);
    return text;
}

void checkColumnRoles(const ColumnRoles& roles) {
    const auto countOf = [&](ColumnRole role) { return std::count(roles.begin(), roles.end(), role); };
    const auto countIf = [&](bool (*test)(ColumnRole)) { return std::count_if(roles.begin(), roles.end(), test); };
    if (countOf(ColumnRole::Sample) + countIf(isTime) > 0) {
        if (countOf(ColumnRole::Sample) + countIf(isTime) + countOf(ColumnRole::Skip) != ptrdiff_t(roles.size()))
            throw SettingError("a table holds samples over time or levels over frequency, not both");
        if (countOf(ColumnRole::Sample) == 0) throw SettingError("a column must hold the samples");
        if (countIf(isTime) > 1) throw SettingError("only one column can hold the time");
        return;
    }
    if (countIf(isFrequency) == 0) throw SettingError("a column must hold the frequency, or else samples");
    if (countOf(ColumnRole::Real) != countOf(ColumnRole::Imaginary))
        throw SettingError("each real part needs an imaginary part");
    if (countIf(isLevel) + countOf(ColumnRole::Real) == 0) throw SettingError("a column must hold a level");
    if (countIf(isPhase) > countIf(isLevel)) throw SettingError("each phase needs a level");
}

} // namespace earshot
