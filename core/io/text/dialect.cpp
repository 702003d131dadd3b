#include "io/text/dialect.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

namespace earshot {
namespace {

using Separator = Dialect::Separator;

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }

std::string_view stripped(std::string_view text, std::string_view letters) {
    const size_t first = text.find_first_not_of(letters);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(letters) - first + 1);
}

bool countsThousands(std::string_view cell) {
    return !cell.empty() && !isDigit(cell.back()) &&
           (lowerCase(cell).ends_with('k') || lowerCase(cell).ends_with("khz"));
}

std::string_view withoutUnit(std::string_view cell) {
    if (cell.empty() || isDigit(cell.back())) return cell;
    for (const std::string_view unit : {"khz", "k", "hz", "db", "deg", "\u00b0", "\xb0"}) {
        if (lowerCase(cell).ends_with(unit)) return trim(cell.substr(0, cell.size() - unit.size()));
    }
    return cell;
}

/// The first rows that could be numbers under some dialect. They are enough to tell which.
std::vector<std::string> specimensOf(const TextFile& file) {
    std::vector<std::string> rows;
    file.forEachLine([&](const TextFile::Line& line) {
        std::string_view text = withoutComment(line.text);
        // Remarks may follow in a column of their own.
        const size_t word = text.find_first_not_of("0123456789+-.,;|eE\"' \t*KkHhzdBbg\u00b0");
        if (word != std::string_view::npos) {
            text = text.substr(0, word);
            text = text.substr(0, text.find_last_of(",;|\t") + 1);
        }
        if (std::any_of(text.begin(), text.end(), isDigit)) rows.emplace_back(trim(text));
        return rows.size() < 2000;
    });
    return rows;
}

/// Rows such as `20,80` hold two numbers only if the first ones rise, as frequencies and indices do.
bool commasAreDecimal(const std::vector<std::string>& rows) {
    double previous = -1;
    bool rising = true;
    for (const std::string& row : rows) {
        const auto parts = split(stripped(row, ","), ',');
        if (parts.size() > 2 || row.find('.') != std::string::npos ||
            parts.back().starts_with('-') != (parts.size() == 1 && row.starts_with('-')))
            return false;
        const double first = parseNumber(parts.front()).value_or(-1);
        rising = rising && first > std::exchange(previous, first);
    }
    return !rising;
}

Separator separatorOf(const std::vector<std::string>& rows) {
    const auto most = [&](const auto& test) {
        return 2 * size_t(std::count_if(rows.begin(), rows.end(), [&](const std::string& row) { return test(row); })) >
               rows.size();
    };
    const auto have = [&](std::string_view mark) {
        return most([&](const std::string& row) { return row.find(mark) != std::string::npos; });
    };
    if (have(";")) return Separator::Semicolon;
    if (have("|")) return Separator::Bar;
    if (have("\",") || have(",\"") || have(" ,")) return Separator::Comma;
    if (have(", ") || have(",\t")) return Separator::CommaAndSpace;
    if (have("z,") || have("k,")) return Separator::Comma; // After `Hz` or `1k`.
    if (have("\t")) return Separator::Tab;
    if (have(",") && most([](const std::string& row) {
            return row.find('.') != std::string::npos && row.find(' ') == std::string::npos;
        }))
        return Separator::Comma;
    return have(" ") || !have(",") || have("\"") || commasAreDecimal(rows) ? Separator::Space : Separator::Comma;
}

/// The decimal mark that a cell proves, if it does: `1,000` proves none.
char provenMark(std::string_view cell) {
    const size_t last = cell.find_last_of(".,");
    if (last == std::string_view::npos) return 0;
    const size_t first = cell.find_first_of(".,");
    if (first != last) return cell[first] != cell[last] ? cell[last] : (cell[last] == '.' ? ',' : '.');
    const std::string_view whole = stripped(cell.substr(0, last), "+-");
    const std::string_view after = cell.substr(last + 1);
    const bool mayGroup = after.size() == 3 && std::all_of(after.begin(), after.end(), isDigit) && !whole.empty() &&
                          whole.size() <= 3 && whole[0] != '0';
    return mayGroup ? '\0' : cell[last];
}

char decimalMarkOf(const std::vector<std::string>& rows, const Dialect& dialect) {
    std::array<size_t, 2> votes{};
    char lastSeen = '.';
    std::vector<std::string_view> cells;
    for (const std::string& row : rows) {
        dialect.split(row, cells);
        for (const std::string_view cell : cells) {
            if (const char mark = provenMark(withoutUnit(cell))) ++votes[mark == ',' ? 1 : 0];
            // Failing proof, the last column decides: it holds levels or phases, which have no thousands.
            if (const size_t at = cell.find_last_of(".,"); at != std::string_view::npos) lastSeen = cell[at];
        }
    }
    if (votes[0] == votes[1]) return lastSeen;
    return votes[0] > votes[1] ? '.' : ',';
}

} // namespace

std::string_view withoutComment(std::string_view line) {
    const std::string_view start = stripped(line, " \t\"");
    if (start.starts_with('%')) return "";
    line = line.substr(0, std::min(line.find('#'), line.find("//")));
    // Among numbers, a star stands for a missing value.
    const size_t star = line.find('*');
    const bool amongNumbers = star != std::string_view::npos && !start.starts_with('*') &&
                              line.find_first_not_of("0123456789+-.,;|eE\"* \t", star) == std::string_view::npos;
    return amongNumbers ? line : line.substr(0, star);
}

Dialect Dialect::of(const TextFile& file) {
    const std::vector<std::string> rows = specimensOf(file);
    Dialect dialect{separatorOf(rows)};
    dialect.decimalMark = decimalMarkOf(rows, dialect);
    return dialect;
}

void Dialect::splitWithGaps(std::string_view line, std::vector<std::string_view>& cells) const {
    constexpr std::string_view marks = " \t;|,,";
    cells.clear();
    bool quoted = false;
    for (size_t start = 0, at = 0; at <= line.size(); ++at) {
        if (at < line.size()) {
            quoted = quoted != (line[at] == '"');
            const bool withinNumber =
                separator == Separator::CommaAndSpace && at + 1 < line.size() && isDigit(line[at + 1]);
            const bool separates =
                line[at] == marks[size_t(separator)] || (separator == Separator::Space && line[at] == '\t');
            if (quoted || withinNumber || !separates) continue;
        }
        const std::string_view cell = stripped(line.substr(start, at - start), " \t\"'");
        start = at + 1;
        if (separator == Separator::Space && cell.empty()) continue;
        const bool isUnit = separator == Separator::Space && !cells.empty() && withoutUnit(cell).empty() &&
                            isDigit(cells.back().back());
        if (isUnit) {
            cells.back() = {cells.back().data(), size_t(cell.data() + cell.size() - cells.back().data())};
        } else {
            cells.push_back(cell);
        }
    }
}

void Dialect::split(std::string_view line, std::vector<std::string_view>& cells) const {
    splitWithGaps(line, cells);
    const auto isEmpty = [](std::string_view cell) { return cell.empty(); };
    if (separator == Separator::Tab) std::erase_if(cells, isEmpty); // Tabs also line the columns up.
    cells.erase(cells.begin(), std::find_if_not(cells.begin(), cells.end(), isEmpty));
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

std::optional<double> Dialect::number(std::string_view cell) const {
    const auto value = bareNumber(withoutUnit(cell));
    return value && countsThousands(cell) ? 1000 * *value : value;
}

std::optional<double> Dialect::bareNumber(std::string_view cell) const {
    const char* const groupMarks = decimalMark == '.' ? ",' " : ".' ";
    if (decimalMark == '.' && cell.find_first_of(groupMarks) == std::string_view::npos) return parseNumber(cell);
    std::string plain;
    for (size_t at = 0; at < cell.size(); ++at) {
        if (std::string_view(groupMarks).find(cell[at]) == std::string_view::npos) {
            plain += cell[at] == decimalMark ? '.' : cell[at];
            continue;
        }
        const size_t digits = std::min(cell.find_first_not_of("0123456789", at + 1), cell.size()) - at - 1;
        const std::string_view before = stripped(plain, "+-");
        if (digits != 3 || before.empty() || before[0] == '0' || plain.find('.') != std::string::npos)
            return std::nullopt;
    }
    return parseNumber(plain);
}

} // namespace earshot
