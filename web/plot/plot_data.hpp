#pragma once

#include "base/text.hpp"
#include "io/bytes.hpp"
#include "plot/trace.hpp"

#include <array>
#include <functional>
#include <span>

namespace earshot {

/// A level in dB over a plot's two axes, such as a spectrogram's.
struct Surface {
    std::string name;
    /// Nothing where it is not known.
    std::function<std::optional<double>(double x, double y)> levelDbAt;
};

using LineNames = std::array<const char*, lineKindCount>;

/// CSV with a row for each of the first trace's points that is in view, and a column for each trace.
Bytes tracesAsCsv(std::span<const Trace> traces, const LineNames& lineNames, const Axis& x, const Axis& y);

/// CSV with a row for each cell of a grid over the view, and a column for each surface.
Bytes surfacesAsCsv(std::span<const Surface> surfaces, const Axis& x, const Axis& y);

/// Cells that are numbers stay numbers, and all others stay text.
Bytes tableAsCsv(const DataTable& table);

/// A plot in few enough values to be listened to.
DataTable tracesAsTable(std::span<const Trace> traces, const LineNames& lineNames, const Axis& x, Unit unit);
DataTable surfacesAsTable(std::span<const Surface> surfaces, const Axis& x, const Axis& y);

} // namespace earshot
