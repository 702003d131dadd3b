#pragma once

#include "io/text/column_roles.hpp"

#include <optional>
#include <string_view>

namespace earshot {

/// What a column's title says, in the main European languages.
struct TitleMeaning {
    enum class Quantity : uint8_t { Unknown, Frequency, Time, Level, Phase, Complex, Impedance, Distortion, Other };

    Quantity quantity = Quantity::Unknown;
    /// Set if the title settles the unit too.
    std::optional<ColumnRole> role{};

    static TitleMeaning of(std::string_view text);
};

/// Whether the word is a unit, which belongs to the title before it.
bool isUnitWord(std::string_view word);

} // namespace earshot
