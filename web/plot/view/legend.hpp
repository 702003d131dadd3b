#pragma once

#include "plot/view/scene.hpp"

namespace earshot {

struct LegendRow {
    /// Of its group.
    const Trace* first;
    /// Each kind of line's value at the cursor, or nothing.
    std::array<std::string, lineKindCount> values;
};

/// A row for each group of traces, with values if there is a cursor.
std::vector<LegendRow> legendRows(const PlotScene& scene, std::optional<double> cursor);

/// A table in a corner of the plot, away from the cursor. It leaves out what does not fit `mostOfHeight` of the plot.
void paintLegend(const Painter& painter, const PlotArea& area, std::span<const LegendRow> rows,
                 const LineNames& lineNames, std::optional<double> cursor, float mostOfHeight = 1);

} // namespace earshot
