#pragma once

#include "io/text/table.hpp"

#include <optional>
#include <string_view>

namespace earshot {

/// The curves in Equalizer APO's `GraphicEQ:` lines or in Audacity's `FilterCurve:`, as columns of frequency and gain.
/// Nothing if the text has neither.
std::optional<Table> readEqualiserLines(std::string_view text);

} // namespace earshot
