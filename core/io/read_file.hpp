#pragma once

#include "io/bytes.hpp"
#include "io/decoded.hpp"

namespace earshot {

constexpr size_t mostFileBytes = size_t{512} << 20U;

/// Throws if a file of this size is too large to read.
void checkFileSize(double bytes);

/// Reads a file by its content. The result has a sample rate and at least one sample, and all are finite.
Decoded readFile(ByteView file);

} // namespace earshot
