#include "io/limits.hpp"
#include "io/text/column_values.hpp"
#include "io/text/text_reader.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {
namespace {

Samples samplesOf(std::span<const double> column, double gain = 1) {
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
    if (const auto offsetDb = labelled("data offset")) impulse.scaleDb = scaleOfRewOffset(*offsetDb);
    noteShortfall(decoded, impulse.samples.size(), labelled("response length").value_or(0));
    return decoded;
}

double rateOfTimes(const std::vector<double>& times, ColumnRole unit) {
    const auto step = ColumnValues(times).evenStep;
    if (!step) throw InputError("its times do not rise evenly. Export every sample, with more decimals");
    const double seconds = *step / (unit == ColumnRole::Seconds ? 1 : unit == ColumnRole::Milliseconds ? 1e3 : 1e6);
    return standardRateOfStep(seconds, times.size()).value_or(1 / seconds);
}

/// How many numbers above a lone column's samples are its count or its rate.
size_t countHeadNumbers(std::span<const double> column) {
    constexpr size_t mostHeadNumbers = 3;
    size_t head = 0;
    for (size_t at = 0; at < mostHeadNumbers && at + 4 < column.size(); ++at) {
        if (column[at] != std::floor(column[at]) || column[at] < 1) break;
        const ColumnValues rest(column.subspan(at + 1));
        const bool towers = !rest.whole && column[at] >= 16 && column[at] > 8 * std::max(-rest.least, rest.most);
        const auto above = column.first(at + 1);
        if (towers || std::find(above.begin(), above.end(), double(rest.count)) != above.end()) head = at + 1;
    }
    return head;
}

/// The rows at the start that hold no samples. A sample that is missing later on would shift all that follow.
size_t countRowsBeforeSamples(const Table& table, const ColumnRoles& roles, Decoded& decoded) {
    size_t skipped = 0;
    for (size_t row = 0; row < table.lines.size(); ++row) {
        bool complete = true;
        for (size_t column = 0; column < roles.size(); ++column)
            complete = complete && !(roles[column] == ColumnRole::Sample && std::isnan(table.columns[column][row]));
        if (!complete && skipped++ != row)
            throw InputError(format("line %u has no value where a sample belongs. Export it again", table.lines[row]));
    }
    if (skipped > 0) decoded.warnings.push_back(rowsLeftOut(skipped, table.lines.front(), "a missing value"));
    if (skipped > 0 || roles.size() > 1) return skipped;
    const size_t head = countHeadNumbers(table.columns[0]);
    if (head == 0) return 0;
    const auto numbers = std::span(table.columns[0]).first(head);
    if (head > 1 || numbers[0] != double(table.lines.size() - head)) {
        decoded.warnings.push_back(
            format("its samples were taken to begin in line %u, below a count or a rate", table.lines[head]));
    }
    return head;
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

Decoded samplesIn(const Table& table, const ColumnRoles& roles) {
    if (table.headerLine("alternate lines"))
        throw InputError("its channels are on alternate lines. Export them on the same line");
    checkAudioSize(double(table.lines.size()), roles.size());
    Decoded decoded;
    const size_t firstRow = countRowsBeforeSamples(table, roles, decoded);
    if (roles.size() == 1 && table.headerLine("// sample interval")) return rewImpulseIn(table);
    for (size_t column = 0; column < roles.size(); ++column) {
        const std::vector<double>& values = table.columns[column];
        if (isTime(roles[column])) decoded.audio.rateHz = rateOfTimes(values, roles[column]);
        if (roles[column] == ColumnRole::Sample)
            decoded.audio.channels.push_back(samplesOf(std::span(values).subspan(firstRow)));
    }
    if (const auto line = table.headerLine("sample rate")) decoded.audio.rateHz = rateInLine(*line);
    return decoded;
}

} // namespace earshot
