#pragma once

#include "model/workspace.hpp"

#include <vector>

namespace earshot {

/// Gives every shown response the selected one's level over the band.
void alignLevels(Workspace& workspace, FrequencyBand band);

/// Divides a microphone's curve out of the responses, in place of any earlier one. None takes that away.
void calibrate(Workspace& workspace, const std::vector<const Response*>& responses, const Response* microphone);

} // namespace earshot
