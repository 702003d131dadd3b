#pragma once

#include "io/bytes.hpp"
#include "io/decoded.hpp"

#include <optional>

namespace earshot {

/// ARTA's .pir and MLSSA's .tim: a short header, then floats. Nothing if the file is neither.
std::optional<Decoded> readPirOrTim(ByteView file);

} // namespace earshot
