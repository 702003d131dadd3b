#pragma once

#include "chart/axis.hpp"
#include "room/findings.hpp"

namespace earshot {

Unit unitOf(room::Measure measure);

/// The mean over the positions, with the spread of the chosen measure.
DataTable decayTable(const RoomFindings& findings, room::Measure chosen);
/// Every position, and then their mean and standard deviation.
DataTable fullDecayTable(const RoomFindings& findings);
DataTable modeTable(const RoomFindings& findings, const RoomSettings& settings);
DataTable reflectionTable(const RoomFindings& findings);

} // namespace earshot
