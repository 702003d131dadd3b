#pragma once

#include "room/findings.hpp"

namespace earshot {

// The room in plain words. Each is empty while its part is being worked out.

std::string decaySentences(const RoomFindings& findings, const RoomSettings& settings);
std::string modeSentences(const RoomFindings& findings);
std::string reflectionSentences(const RoomFindings& findings, const RoomSettings& settings);

} // namespace earshot
