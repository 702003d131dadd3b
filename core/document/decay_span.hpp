#pragma once

#include "document/response.hpp"

namespace earshot {

/// How long a plot must be to show the response's decay: until it comes within 6 dB of its quietest stretch, or has
/// fallen by 70 dB.
double decayMs(const Response& response);

} // namespace earshot
