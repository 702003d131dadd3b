#pragma once

#include "room/band_filters.hpp"

#include <optional>

namespace earshot::room {

/// A level over time.
struct Line {
    double startDb = 0;
    double dbPerSecond = 0;

    /// By least squares, through levels `stepSeconds` apart. It is level if there are fewer than two.
    static Line through(std::span<const double> levelsDb, double firstSeconds, double stepSeconds);
    double at(double seconds) const { return startDb + dbPerSecond * seconds; }

    EARSHOT_FIELDS(Line, startDb, dbPerSecond);
};

/// The mean level over each run of so many steps, less a noise.
std::vector<double> meanLevelsDb(std::span<const double> energies, size_t run, double noise = 0);

/// The step at which a fade begins: a fall after a level stretch. It would hide the noise.
std::optional<size_t> findFade(const Energies& energies, double widthHz);

/// A fade is the same in every band, but shows only in those that reach their noise before it.
std::optional<size_t> findCommonFade(std::span<const Energies> energies, std::span<const Band> bands);

/// Where a decay meets its noise.
struct NoiseCrossing {
    /// By Lundeby's iteration. Nothing if the energy does not decay.
    static std::optional<NoiseCrossing> find(const Energies& energies, double widthHz);

    size_t step = 0;
    /// Energy a step. It is 0 if the file ends while it still decays.
    double noise = 0;
    /// The decay just before the crossing.
    Line late{};
};

} // namespace earshot::room
