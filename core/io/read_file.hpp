#pragma once

#include "io/bytes.hpp"
#include "io/decoded.hpp"

namespace earshot {



/// Reads a file by its content. The result has a sample rate and at least one sample, and all are finite.
Decoded readFile(ByteView file);

} // namespace earshot
