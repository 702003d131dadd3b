#pragma once

#include "io/bytes.hpp"
#include "io/decoded.hpp"

namespace earshot {

bool isJavaStream(ByteView file);

/// Reads REW's .mdat. Of its texts, only each measurement's name is taken: the others hold folders and serial numbers.
Decoded readMdat(ByteView file);

} // namespace earshot
