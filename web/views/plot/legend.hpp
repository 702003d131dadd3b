#pragma once

#include "views/plot/scene.hpp"

namespace earshot {

struct LegendRow {
    const Response* response;
    /// Each role's value at the cursor, or nothing.
    std::array<std::string, roleCount> values;
};

/// A row for each response that has a trace, with values if there is a cursor.
std::vector<LegendRow> legendRows(const PlotScene& scene, std::optional<double> cursor);

/// A table in a corner of the plot, away from the cursor. It leaves out what does not fit `mostOfHeight` of the plot.
void paintLegend(const Painter& painter, const PlotArea& area, std::span<const LegendRow> rows,
                 std::optional<double> cursor, float mostOfHeight = 1);

} // namespace earshot
