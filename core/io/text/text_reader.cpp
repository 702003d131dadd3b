#include "io/text/text_reader.hpp"

#include "io/limits.hpp"
#include "io/text/code_arrays.hpp"
#include "io/text/columns.hpp"
#include "io/text/equaliser_lines.hpp"
#include "io/text/filter_lines.hpp"

#include <algorithm>

namespace earshot {
namespace {

Table tableIn(const TextFile& file) {
    if (auto table = readEqualiserLines(file.text())) return std::move(*table);
    if (auto table = readCodeArrays(file.text())) return std::move(*table);
    return Table::read(file);
}

TableReading readingOf(const Table& table, const ColumnGuess& guess) {
    constexpr size_t shownRows = 5;
    TableReading reading{guess.roles, {}, {}, table.lines.size(), guess.doubt};
    reading.rows.resize(std::min(shownRows, table.lines.size()));
    for (size_t column = 0; column < table.columns.size(); ++column) {
        reading.titles.push_back(singleLine(table.title(column).substr(0, 100)));
        for (size_t row = 0; row < reading.rows.size(); ++row) {
            const double value = table.columns[column][row];
            reading.rows[row].push_back(std::isnan(value) ? "" : format("%.7g", value));
        }
    }
    return reading;
}

ColumnGuess givenColumns(const Table& table, ColumnRoles roles) {
    checkColumnRoles(roles);
    if (roles.size() > table.columns.size())
        throw InputError(
            format("it has %zu columns, and %zu were named. Name fewer", table.columns.size(), roles.size()));
    roles.resize(table.columns.size(), ColumnRole::Skip);
    return {std::move(roles)};
}

} // namespace

Decoded readText(const TextFile& file, std::string_view name, const FileHints& hints) {
    if (auto filters = readFilterLines(file)) return std::move(*filters);
    const Table table = tableIn(file);
    if (table.columns.empty()) {
        throw InputError("its format is unknown: it is text, but has no rows of numbers. Export the response as WAV, "
                         "or as rows of frequency, level and phase");
    }
    // A frequency, a level and a phase for each response.
    checkAudioSize(0, (table.columns.size() + 2) / 3);
    if (hints.columns.empty() && lowerCase(name).ends_with(".zma"))
        throw InputError("it is an impedance curve, in ohms, and not a response. Export the sound pressure");
    const ColumnGuess guess =
        hints.columns.empty() ? guessColumns(table, hints.rateHz.has_value()) : givenColumns(table, hints.columns);
    TableReading reading = readingOf(table, guess);
    if (!guess.usable || (hints.askIfInDoubt && !guess.doubt.empty())) throw Unanswered({.table = std::move(reading)});

    const bool ofSamples = std::count(guess.roles.begin(), guess.roles.end(), ColumnRole::Sample) > 0;
    Decoded decoded = ofSamples ? samplesIn(table, guess.roles) : curvesIn(table, guess.roles);
    checkAudioSize(0, decoded.measurements.size());
    decoded.warnings.insert(decoded.warnings.begin(), table.warnings.begin(), table.warnings.end());
    decoded.table = std::move(reading);
    return decoded;
}

} // namespace earshot
