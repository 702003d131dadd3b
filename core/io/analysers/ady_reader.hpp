#pragma once

#include "io/decoded.hpp"

#include <string_view>

namespace earshot {

bool isAdy(std::string_view text);

/// Reads Audyssey's MultEQ Editor file: an impulse response for each loudspeaker and microphone position.
Decoded readAdy(std::string_view text);

} // namespace earshot
