#pragma once

#include "io/decoded.hpp"
#include "io/text/encoding.hpp"

#include <optional>

namespace earshot {

/// The parametric filters of an Equalizer APO configuration or of REW's filter text: a curve for each channel, with the
/// filters that make it. Nothing if the text has no such lines.
std::optional<Decoded> readFilterLines(const TextFile& file);

} // namespace earshot
