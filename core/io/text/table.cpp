#include "io/text/table.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "dsp/units.hpp"

#include <algorithm>
#include <utility>

namespace earshot {
namespace {

/// 256 MB as doubles.
constexpr size_t mostCells = size_t{1} << 25U;
constexpr size_t mostHeaderLines = 1000;

std::string quoted(std::string_view text) { return "\"" + singleLine(trim(text).substr(0, 40)) + "\""; }

bool startsLikeNumber(std::string_view cell) { return cell.find_first_of("0123456789+-.,(") == 0; }

size_t decimalsOf(std::string_view cell, char mark) { return cell.size() - std::min(cell.find(mark), cell.size()); }

class TableReader {
public:
    explicit TableReader(const Dialect& dialect) { table_.dialect = dialect; }

    void take(const TextFile::Line& line) {
        // REW writes `96000 // Peak index` above its samples.
        const bool labelled = table_.lines.empty() && line.text.find("//") != std::string_view::npos;
        table_.dialect.split(withoutComment(line.text), cells_);
        if (!parseCells() || (labelled && row_.size() == 1)) return takeText(line);
        // A lone number above the table is a title or a count.
        if (table_.lines.size() <= 2 && table_.columns.size() == 1 && row_.size() > 1) {
            const double lone = table_.columns[0].back();
            if (lone != std::floor(lone) || lone + 1 == row_[0] || !table_.header.empty()) {
                table_.warnings.push_back(
                    format("line %u has only one number, and was taken for a title", table_.lines.back()));
            }
            table_.columns.clear();
            table_.lines.clear();
            interruption_.clear();
        }
        if (!interruption_.empty()) throw InputError(interruption_);
        if (table_.lines.empty()) {
            table_.columns.resize(row_.size());
            if (doubtfulCells_ == row_.size()) table_.warnings.push_back(doubtfulTitle_);
        }
        const size_t decimals = decimalsOf(cells_[row_.size() - 1], table_.dialect.decimalMark);
        const bool shorter = row_.size() < table_.columns.size() || (alikeRows_ >= 20 && decimals < decimals_);
        if (!line.ended && shorter) return warnOfCut(line);
        if (row_.size() != table_.columns.size()) {
            throw InputError(format("line %zu has %zu numbers, where line %u has %zu. Give every row the same columns",
                                    line.number, row_.size(), table_.lines.front(), table_.columns.size()));
        }
        alikeRows_ = std::exchange(decimals_, decimals) == decimals ? alikeRows_ + 1 : 0;
        if ((table_.lines.size() + 1) * row_.size() > mostCells)
            throw InputError(format("it has more than %zu numbers. Save it as WAV", mostCells));
        for (size_t i = 0; i < row_.size(); ++i) table_.columns[i].push_back(row_[i]);
        table_.lines.push_back(uint32_t(line.number));
    }

    Table finish() {
        if (!dropped_.empty()) table_.warnings.push_back(dropped_);
        return std::move(table_);
    }

private:
    /// Words in a last column, after numbers that make a whole row.
    bool isRemark(std::string_view cell) const {
        const bool whole = row_.size() >= 2 && (table_.lines.empty() || row_.size() == table_.columns.size());
        return whole && row_.size() + 1 == cells_.size() && table_.dialect.separator != Dialect::Separator::Space &&
               !startsLikeNumber(cell);
    }

    bool parseCells() {
        row_.clear();
        for (const std::string_view cell : cells_) {
            auto value = table_.dialect.number(cell);
            if (!value && !row_.empty() && lowerCase(cell).starts_with("-inf")) value = silenceDb;
            if (!value) return isRemark(cell);
            row_.push_back(*value);
        }
        return !row_.empty();
    }

    void warnOfCut(const TextFile::Line& line) {
        dropped_ = format("it is cut off in line %zu. The rows above that were read", line.number);
    }

    void takeText(const TextFile::Line& line) {
        if (line.text.find_first_not_of(" \t,;|\"") == std::string_view::npos) return;
        const bool comment = cells_.empty() || (trim(line.text).starts_with(';') && row_.empty());
        if (table_.lines.empty()) {
            if (table_.header.size() == mostHeaderLines) table_.header.pop_back();
            table_.header.push_back(lowerCase(trim(line.text)));
            const auto isNumber = [&](std::string_view cell) { return table_.dialect.number(cell).has_value(); };
            doubtfulCells_ =
                cells_.size() > 1 && std::any_of(cells_.begin(), cells_.end(), isNumber) ? cells_.size() : 0;
            doubtfulTitle_ = format("line %zu, %s, is not all numbers, and was taken for a title", line.number,
                                    quoted(line.text).c_str());
        } else if (!comment && interruption_.empty()) {
            interruption_ = format("line %zu has %s where a number belongs. Mend or remove that line, and keep to one "
                                   "table and one decimal mark",
                                   line.number, quoted(cells_[row_.size()]).c_str());
            if (startsLikeNumber(cells_.front()))
                dropped_ = format("line %zu, %s, is cut off or not all numbers, and was left out", line.number,
                                  quoted(line.text).c_str());
        }
    }

    Table table_;
    std::vector<std::string_view> cells_;
    std::vector<double> row_;
    /// Why a line was no row. It is an error if rows follow, and otherwise a footer.
    std::string interruption_;
    std::string dropped_;
    /// The last line of the header, if it has a number among this many cells: it may be a damaged first row.
    std::string doubtfulTitle_;
    size_t doubtfulCells_ = 0;
    /// Of the last column, and for how many rows that has held.
    size_t decimals_ = 0;
    size_t alikeRows_ = 0;
};

std::vector<std::string> titlesIn(std::string line, const Table& table) {
    line.erase(0, line.find_first_not_of("*#%/ \t"));
    Dialect dialect = table.dialect;
    if (dialect.separator == Dialect::Separator::CommaAndSpace) dialect.separator = Dialect::Separator::Comma;
    std::vector<std::string_view> cells;
    dialect.split(line, cells);
    std::vector<std::string> titles;
    for (const std::string_view cell : cells) {
        const bool isUnit = !titles.empty() && (cell.starts_with('(') || cell.starts_with('['));
        (isUnit ? titles.back() : titles.emplace_back()) += cell;
    }
    const size_t count = table.columns.size();
    const bool hasNumbers =
        std::any_of(titles.begin(), titles.end(), [&](const auto& title) { return dialect.number(title).has_value(); });
    if (titles.size() == count + 1 && dialect.separator != Dialect::Separator::Space) titles.pop_back(); // Remarks.
    return titles.size() == count && !hasNumbers ? titles : std::vector<std::string>{};
}

} // namespace

Table Table::read(const TextFile& file) {
    TableReader reader(Dialect::of(file));
    file.forEachLine([&](const TextFile::Line& line) {
        reader.take(line);
        return true;
    });
    Table table = reader.finish();
    // Units may have a row of their own under the titles.
    for (size_t back = std::min<size_t>(table.header.size(), 2); back > 0; --back) {
        std::vector<std::string> titles = titlesIn(table.header[table.header.size() - back], table);
        const bool units = !table.titles.empty() &&
                           std::all_of(titles.begin(), titles.end(), [](const auto& each) { return each.size() <= 5; });
        if (!units && !titles.empty()) table.titles = titles;
        for (size_t i = 0; units && i < titles.size(); ++i) table.titles[i] += "(" + titles[i] + ")";
    }
    return table;
}

std::optional<std::string_view> Table::headerLine(std::string_view words) const {
    const auto found = std::find_if(header.begin(), header.end(),
                                    [&](const std::string& line) { return line.find(words) != std::string::npos; });
    return found == header.end() ? std::nullopt : std::optional<std::string_view>(*found);
}

} // namespace earshot
