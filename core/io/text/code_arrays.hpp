#pragma once

#include "io/text/table.hpp"

#include <optional>
#include <string_view>

namespace earshot {

/// The numbers in source code or JSON: arrays as columns, an array of rows, miniDSP's `b0 = 0.01,`, or one long list.
/// Nothing unless such numbers are most of those in the text.
std::optional<Table> readCodeArrays(std::string_view text);

} // namespace earshot
