#pragma once

#include "dsp/signal.hpp"

#include <string>

namespace earshot {

/// What a reader makes of a file.
struct Decoded {
    Audio audio;
    /// Each goes on from the file's name, like an error does.
    std::vector<std::string> warnings;
};

} // namespace earshot
