#include "io/limits.hpp"
#include "io/text/text_reader.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {
namespace {

Samples samplesOf(const std::vector<double>& column, double gain = 1) {
    Samples samples(column.size());
    std::transform(column.begin(), column.end(), samples.begin(),
                   [&](double x) { return float(std::clamp(x * gain, -3e38, 3e38)); });
    return samples;
}

/// The first number in `text`.
std::optional<double> numberWithin(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_of("-0123456789"), text.size()));
    std::string digits(text.substr(0, text.find_first_not_of("0123456789+-.,e")));
    while (!digits.empty() && (digits.back() == ',' || digits.back() == '.')) digits.pop_back();
    std::replace(digits.begin(), digits.end(), ',', '.');
    return parseNumber(digits);
}

Decoded rewImpulseIn(const Table& table) {
    const auto labelled = [&](const char* label) {
        return numberWithin(table.headerLine(std::string("// ") + label).value_or(""));
    };
    const bool normalised = table.headerLine("is normali").has_value();
    Decoded decoded;
    Impulse& impulse = decoded.measurements.emplace_back().impulse;
    impulse.samples = samplesOf(table.columns[0], normalised ? std::abs(labelled("peak value").value_or(1)) : 1);
    impulse.rateHz = rateOfInterval(labelled("sample interval").value_or(0));
    impulse.startSeconds = labelled("start time").value_or(0);
    if (const auto offsetDb = labelled("data offset")) impulse.calibrationDb = calibrationOfRewOffset(*offsetDb);
    noteShortfall(decoded, impulse.samples.size(), labelled("response length").value_or(0));
    return decoded;
}

/// The step of a column that rises evenly, as far as its rounding shows.
std::optional<double> evenStep(const std::vector<double>& column) {
    const double step = (column.back() - column.front()) / double(std::max<size_t>(column.size() - 1, 1));
    for (size_t i = 0; i < column.size(); ++i) {
        if (!(std::abs(column[i] - column.front() - double(i) * step) < 0.6 * step)) return std::nullopt;
    }
    return step;
}

/// Samples swing about zero, and levels do not.
bool swings(const std::vector<double>& column) {
    const auto [least, most] = std::minmax_element(column.begin(), column.end());
    const double mean = std::accumulate(column.begin(), column.end(), 0.0) / double(column.size());
    return std::abs(mean) <= 0.25 * std::max(-*least, *most);
}

std::optional<double> standardRateNear(double hz, double tolerance) {
    for (const double base : {8000.0, 11025.0, 12000.0}) {
        const double standardHz = base * std::exp2(std::round(std::log2(hz / base)));
        if (std::abs(hz / standardHz - 1) < tolerance) return standardHz;
    }
    return std::nullopt;
}

double rateOfTimes(const Table& table, const std::string& title, double step) {
    const double perSecond =
        hasAny(title, {"ms", "milli"}) ? 1e3 : (hasAny(title, {"(s)", "[s]", "sec", "_s"}) ? 1 : 0);
    if (perSecond == 0) return 0;
    // The times were rounded, so a standard rate that is as near as their rounding is the one that was meant.
    return standardRateNear(perSecond / step, std::min(0.6 / double(table.lines.size()), 0.01))
        .value_or(perSecond / step);
}

double rateInLine(std::string_view line) {
    const double stated = numberWithin(line.substr(line.find("sample rate"))).value_or(0);
    if (hasAny(line, {"khz"})) return 1000 * stated;
    // The mark in 192,000 or 44.100 groups thousands.
    const size_t mark = line.find_first_of(",.", line.find_first_of("0123456789", line.find("sample rate")));
    const bool grouped = stated < 1000 && mark != std::string_view::npos &&
                         std::min(line.find_first_not_of("0123456789", mark + 1), line.size()) == mark + 4;
    return grouped ? standardRateNear(1000 * stated, 1e-9).value_or(stated) : stated;
}

} // namespace

std::optional<Decoded> samplesIn(const Table& table) {
    const auto& columns = table.columns;
    if (columns.size() == 1 && table.headerLine("// sample interval")) return rewImpulseIn(table);
    const auto rateLine = table.headerLine("sample rate");
    const bool ofAudacity = table.headerLine("sample values on").has_value();
    const auto isFrequency = [](const std::string& title) { return hasAny(title, {"freq", "hz"}); };
    if (columns.size() > 1 && !ofAudacity && !table.header.empty() && isFrequency(table.header.back()) &&
        table.header.back() != rateLine)
        return std::nullopt;
    if (table.headerLine("on db scale"))
        throw InputError("its samples are in dB, without their signs. Export them on the linear scale");

    const auto time = std::find_if(table.titles.begin(), table.titles.end(), [](const auto& title) {
        return hasAny(title, {"time", "zeit"});
    });
    const bool timed = columns.size() > 1 && time != table.titles.end();
    const auto clock = size_t(timed ? time - table.titles.begin() : 0);
    const auto step = columns.size() > 1 ? evenStep(columns[clock]) : std::nullopt;
    if (timed && !step) throw InputError("its times do not rise evenly. Export every sample, with more decimals");
    // An index or a time. It may start a step late, where a damaged first row was taken for a title.
    const bool clockLike = step && (*step == 1 || *step < 0.01) && columns[0][0] < 2.5 * *step;
    const bool counted = step && (ofAudacity || (clockLike && swings(columns[1])));
    const bool unordered = !std::is_sorted(columns[0].begin(), columns[0].end()) &&
                           std::any_of(columns[0].begin(), columns[0].end(), [](double x) { return x < 0; });
    if (columns.size() > 1 && !timed && !counted && !ofAudacity && !(unordered && swings(columns[0])))
        return std::nullopt;

    Decoded decoded;
    checkAudioSize(double(table.lines.size()), columns.size());
    for (size_t i = 0; i < columns.size(); ++i) {
        if (i != clock || !(timed || counted)) decoded.audio.channels.push_back(samplesOf(columns[i]));
    }
    if (table.headerLine("alternate lines"))
        throw InputError("its channels are on alternate lines. Export them on the same line");
    if (timed) decoded.audio.rateHz = rateOfTimes(table, *time, *step);
    if (rateLine) decoded.audio.rateHz = rateInLine(*rateLine);
    return decoded;
}

} // namespace earshot
