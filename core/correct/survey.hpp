#pragma once

#include "correct/seat_levels.hpp"

namespace earshot::correct {

/// One loudspeaker as it is heard at its seats.
struct Survey {
    /// The main seat comes first. The others are brought to its level, so that each counts alike.
    static Survey of(std::vector<SeatLevels> seats);

    std::vector<SeatLevels> seats;
    /// Each seat smoothed, and their mean power.
    std::vector<Samples> seatsDb{};
    Samples meanDb{};
};

/// Unknown wherever one of the curves is.
Samples meanPowerDb(const std::vector<Samples>& curvesDb);

} // namespace earshot::correct
