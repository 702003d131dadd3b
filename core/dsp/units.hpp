#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace earshot {

constexpr double pi = std::numbers::pi;
constexpr double degreesPerRadian = 180 / pi;
constexpr double dbPerNeper = 20 / std::numbers::ln10;
constexpr double speedOfSoundMetresPerSecond = 343;

/// Stands in for the level of an exact zero.
constexpr double silenceDb = -400;

inline double toDb(double amplitude) { return std::max(silenceDb, 20 * std::log10(amplitude)); }
inline double fromDb(double db) { return std::pow(10, db / 20); }
inline double wrapDegrees(double degrees) { return degrees - 360 * std::ceil(degrees / 360 - 0.5); }

} // namespace earshot
