#include "plot/plot_data.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace earshot {
namespace {

/// A quoted cell that no spreadsheet takes for a formula.
std::string titleCell(const std::string& name, Unit unit) {
    std::string cell = name.find_first_of("=+-@") == 0 ? "\"'" : "\"";
    for (const char letter : singleLine(name)) cell += letter == '"' ? std::string(2, letter) : std::string(1, letter);
    return cell + (unit == Unit::Amplitude ? "" : std::string(" (") + symbolOf(unit) + ")") + '"';
}

std::string axisTitle(Unit unit) {
    return titleCell(unit == Unit::Hertz ? "Frequency" : unit == Unit::WindowMs ? "Window" : "Time", unit);
}

std::string numberCell(const std::optional<double>& value, Unit unit) {
    if (!value) return ",";
    return "," + (unit == Unit::Amplitude ? format("%.7g", *value) : fixedPoint(*value, 4));
}

} // namespace

Bytes tracesAsCsv(std::span<const Trace> traces, const LineNames& lineNames, const Axis& x, const Axis& y) {
    constexpr double mostCells = 4e6;
    std::string text = axisTitle(x.unit);
    for (const Trace& trace : traces)
        text +=
            "," + titleCell(std::string(trim(trace.name + " " + lowerCase(lineNames.at(size_t(trace.kind))))), y.unit);
    text += '\n';
    if (traces.empty()) return {text.begin(), text.end()};
    // The first trace's grid goes on beyond its ends, where others may still have values.
    const SeriesView& grid = traces.front().data->series();
    const double offset = traces.front().xOffset;
    const double first = std::ceil(grid.index(x.range.low - offset));
    const double points = std::floor(grid.index(x.range.high - offset)) - first + 1;
    const double stride = std::max(1.0, std::ceil(points * double(traces.size()) / mostCells));
    for (size_t row = 0; double(row) * stride < points; ++row) {
        const double at = grid.position(first + double(row) * stride) + offset;
        std::string cells;
        for (const Trace& trace : traces) cells += numberCell(trace.at(at), y.unit);
        if (cells.size() > traces.size()) text += fixedPoint(at, 6) + cells + '\n';
    }
    return {text.begin(), text.end()};
}

Bytes surfacesAsCsv(std::span<const Surface> surfaces, const Axis& x, const Axis& y) {
    constexpr size_t columns = 400;
    constexpr size_t rows = 250;
    std::string text = axisTitle(x.unit) + "," + axisTitle(y.unit);
    for (const Surface& surface : surfaces) text += "," + titleCell(surface.name, Unit::Decibels);
    text += '\n';
    for (size_t column = 0; column < columns; ++column) {
        for (size_t row = 0; row < rows; ++row) {
            const double atX = x.valueAt((double(column) + 0.5) / columns);
            const double atY = y.valueAt((double(row) + 0.5) / rows);
            text += fixedPoint(atX, 6) + numberCell(atY, y.unit);
            for (const Surface& surface : surfaces) text += numberCell(surface.levelDbAt(atX, atY), Unit::Decibels);
            text += '\n';
        }
    }
    return {text.begin(), text.end()};
}

} // namespace earshot
