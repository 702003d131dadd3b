#pragma once

#include "io/bytes.hpp"
#include "io/decoded.hpp"

namespace earshot {

bool isAiff(ByteView file);

/// Reads AIFF, and AIFC of integer, float, A-law or mu-law samples, with its chunks in any order.
Decoded readAiff(ByteView file);

} // namespace earshot
