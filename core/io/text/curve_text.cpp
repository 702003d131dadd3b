#include "dsp/units.hpp"
#include "io/text/text_reader.hpp"

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

namespace earshot {
namespace {

/// Which column holds what, and in which unit.
struct CurveColumns {
    size_t frequency = 0;
    size_t level = 1;
    std::optional<size_t> phase;
    double hzPerUnit = 1;
    double degreesPerUnit = 1;
};

CurveColumns columnsOf(const Table& table, Decoded& decoded) {
    const auto titled = [&](std::initializer_list<std::string_view> words) -> std::optional<size_t> {
        for (size_t i = 0; i < table.titles.size(); ++i) {
            if (hasAny(table.titles[i], words)) return i;
        }
        return std::nullopt;
    };
    if (titled({"imag"}) || titled({"(lin", "[lin", "(pa)", "[pa]", "(v)", "[v]"})) {
        throw InputError("its levels are linear or complex values. Export it as frequency, level in dB and phase");
    }
    const size_t count = table.columns.size();
    const auto frequency = titled({"freq", "hz"});
    const auto level = titled({"db", "spl", "mag", "level", "pegel", "ampl", "gain", "raw"});
    const auto phase = titled({"phas", "fase", "deg", "grad", "\u00b0", "(rad", "[rad"});
    const bool named = frequency && level && frequency != level && phase != frequency && phase != level;
    if (count > 3 && !named) {
        throw InputError(format("line %u has %zu numbers, and no titles say which are frequency, level and phase. "
                                "If commas serve both as separators and as decimal marks, save it with semicolons",
                                table.lines.front(), count));
    }
    CurveColumns columns;
    if (count == 3) columns.phase = 2;
    if (named) columns = {*frequency, *level, phase};
    const auto says = [&](std::optional<size_t> column, std::initializer_list<std::string_view> units) {
        return column && *column < table.titles.size() && hasAny(table.titles[*column], units);
    };
    if (says(columns.frequency, {"khz"})) columns.hzPerUnit = 1000;
    if (says(columns.phase, {"(rad", "[rad", "_rad", " rad"})) columns.degreesPerUnit = degreesPerRadian;
    if (!named) return columns;
    // A third title in an unknown language still means phase, unless it names something else.
    if (const size_t third = 3 - *frequency - *level;
        count == 3 && !phase &&
        !hasAny(table.titles[third], {"db", "spl", "%", "coh", "err", "smooth", "target", "delay"})) {
        columns.phase = third;
    }
    if (count > (columns.phase ? 3U : 2U)) {
        decoded.warnings.push_back("it has further columns, and the level was read from \"" +
                                   singleLine(table.titles[*level]) + "\" alone");
    }
    return columns;
}

} // namespace

Decoded curveIn(const Table& table) {
    Decoded decoded;
    const CurveColumns columns = columnsOf(table, decoded);
    const std::vector<double>& frequencies = table.columns[columns.frequency];
    const bool falling = frequencies.front() > frequencies.back();
    Measurement& measurement = decoded.measurements.emplace_back();
    Curve& curve = measurement.impulse.curve.emplace();
    for (size_t i = 0; i < frequencies.size() && curve.hz.size() <= Curve::mostPoints; ++i) {
        const size_t row = falling ? frequencies.size() - 1 - i : i;
        const double hz = frequencies[row] * columns.hzPerUnit;
        if (hz == 0 && i == 0) continue; // It may hold a dummy.
        if (hz <= 0 || (!curve.hz.empty() && hz < curve.hz.back())) {
            throw InputError(
                format("the frequency in line %u, %.10g Hz, is out of order. Sort the rows by frequency, and check "
                       "the decimal marks",
                       table.lines[row], hz));
        }
        curve.hz.push_back(hz);
        curve.levelDb.push_back(table.columns[columns.level][row]);
        if (columns.phase) curve.phaseDegrees.push_back(table.columns[*columns.phase][row] * columns.degreesPerUnit);
    }
    measurement.isCalibration = table.headerLine("sens factor").has_value();
    if (const auto line = table.headerLine("smoothing:"); line && !hasAny(*line, {"none"})) {
        std::string_view how = line->substr(line->find("smoothing:") + 10);
        how = trim(how.substr(0, std::min(how.find_first_of(",;\"\t"), size_t{30})));
        decoded.notes.push_back("it was smoothed already (" + singleLine(how) +
                                "), and any smoothing here adds to that");
    }
    return decoded;
}

} // namespace earshot
