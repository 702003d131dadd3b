#include "plot/plot_data.hpp"

#include "base/text.hpp"
#include "plot/readout.hpp"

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

/// Round values within the axis's range: thirds of an octave, where those are enough.
std::vector<double> tablePlaces(const Axis& axis, double count) {
    std::vector<double> places;
    if (axis.unit == Unit::Hertz && axis.isLog() && axis.range.high > 4 * axis.range.low) {
        for (const double decade : {1, 10, 100, 1000, 10000}) {
            for (const double third : {1.0, 1.25, 1.6, 2.0, 2.5, 3.15, 4.0, 5.0, 6.3, 8.0})
                places.push_back(decade * third);
        }
        std::erase_if(places, [&](double hz) { return hz < axis.range.low || hz > axis.range.high; });
        return places;
    }
    for (const Tick& tick : axis.ticks(count)) places.push_back(tick.value);
    return places;
}

/// The value that lies farthest from zero, or for levels the highest. A single sample says little of a waveform.
std::optional<double> peakWithin(const Trace& trace, Range x, Unit unit) {
    const auto extremes = trace.extremes(x);
    if (!extremes) return std::nullopt;
    return unit == Unit::Amplitude && -extremes->low > extremes->high ? extremes->low : extremes->high;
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

Bytes tableAsCsv(const DataTable& table) {
    std::string text;
    for (const std::vector<std::string>& row : table) {
        for (const std::string& cell : row)
            text += (&cell == row.data() ? "" : ",") +
                    (cell.empty() || parseNumber(cell) ? cell : titleCell(cell, Unit::Amplitude));
        text += '\n';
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

DataTable tracesAsTable(std::span<const Trace> traces, const LineNames& lineNames, const Axis& x, Unit unit) {
    const bool overTime = x.unit == Unit::Milliseconds;
    DataTable table = {{overTime ? "Peak around" : "Frequency"}};
    for (const Trace& trace : traces)
        table[0].push_back(trace.name + (trace.isGuide ? "" : ", " + lowerCase(lineNames.at(size_t(trace.kind)))));
    const std::vector<double> places = tablePlaces(x, 30);
    const double reach = places.size() > 1 ? (places[1] - places[0]) / 2 : 0;
    for (const double place : places) {
        auto& row = table.emplace_back(1, valueText(place, x.unit));
        for (const Trace& trace : traces) {
            const auto value = overTime ? peakWithin(trace, {place - reach, place + reach}, unit) : trace.at(place);
            row.push_back(value ? valueText(*value, unit) : "");
        }
    }
    return table;
}

DataTable surfacesAsTable(std::span<const Surface> surfaces, const Axis& x, const Axis& y) {
    const std::vector<double> times = tablePlaces(x, 12);
    DataTable table = {{"Frequency"}};
    for (const double time : times) table[0].push_back(valueText(time, x.unit));
    for (const Surface& surface : surfaces) {
        for (const double hz : tablePlaces(y, 20)) {
            auto& row = table.emplace_back(1, (surfaces.size() > 1 ? surface.name + ", " : "") + valueText(hz, y.unit));
            for (const double time : times) {
                const auto levelDb = surface.levelDbAt(time, hz);
                row.push_back(levelDb ? valueText(*levelDb, Unit::Decibels) : "");
            }
        }
    }
    return table;
}

} // namespace earshot
