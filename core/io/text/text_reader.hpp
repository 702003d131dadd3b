#pragma once

#include "io/decoded.hpp"
#include "io/text/table.hpp"

#include <optional>
#include <string_view>

namespace earshot {

/// Reads a frequency response, REW's impulse response, or a list of samples. `name` serves only to refuse a .zma file.
Decoded readText(const TextFile& file, std::string_view name);

/// Its two halves. The first gives nothing if the table is not one of samples.
std::optional<Decoded> samplesIn(const Table& table);
Decoded curveIn(const Table& table);

} // namespace earshot
