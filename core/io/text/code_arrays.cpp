#include "io/text/code_arrays.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/text/code_tokens.hpp"
#include "io/text/column_values.hpp"

#include <algorithm>
#include <utility>

namespace earshot {
namespace {

using Token = CodeTokens::Token;
using TokenKind = CodeTokens::Kind;

/// The numbers between one pair of brackets.
struct CodeArray {
    std::string_view name;
    std::vector<double> values{};
    std::vector<uint32_t> lines{};
    /// The length of its inner arrays, if it has those, and the keys of the first.
    size_t rowLength = 0;
    std::vector<std::string> keys{};
    /// False once it holds anything but numbers, or rows of unlike lengths.
    bool regular = true;
    bool hasSemicolons = false;

    void add(double value, uint32_t line) {
        values.push_back(value);
        lines.push_back(line);
    }
};

class ArrayFinder {
public:
    explicit ArrayFinder(std::string_view text) {
        CodeTokens tokens(text);
        for (Token token = tokens.next(); token.kind != TokenKind::End;) {
            const Token next = tokens.next();
            take(token, next);
            token = next;
        }
        cutOff_ = open_.size() > 1;
        // A bracket left open in a table's title holds no array.
        if (cutOff_ && open_[1].name.empty() && trim(text).find_first_of("[{") != 0) return;
        while (open_.size() > 1) close();
    }

    /// The arrays that are as large as the largest, if they hold most of the text's numbers.
    std::vector<CodeArray> largest() {
        if (taps_.values.size() > 5) found_.push_back(std::move(taps_));
        size_t most = 0;
        for (const CodeArray& array : found_) most = std::max(most, array.values.size());
        std::erase_if(found_, [&](const CodeArray& array) { return array.values.size() < most; });
        if (most < 2 || 2 * most * found_.size() <= numbers_) found_.clear();
        return std::move(found_);
    }

    /// What stands outside all brackets.
    CodeArray& bare() { return open_.front(); }
    bool cutOff() const { return cutOff_; }

private:
    void take(const Token& token, const Token& next) {
        constexpr size_t mostDepth = 64;
        CodeArray& array = open_.back();
        if (token.kind == TokenKind::Number) {
            checkCellCount(++numbers_);
            // miniDSP counts its taps from b0, and a list of biquads starts again at b0 after b2.
            if (assigned_.starts_with('b') && parseNumber(assigned_.substr(1)) == double(taps_.values.size()))
                taps_.add(token.value, token.line);
            array.add(token.value, token.line);
            if (!assigned_.empty() && array.values.size() < 1000) array.keys.emplace_back(assigned_);
            array.regular = array.regular && array.rowLength == 0;
            assigned_ = {};
        } else if (token.kind == TokenKind::Word) {
            if (open_.size() == 1 || next.isSign("=:")) lastWord_ = token.text;
            array.regular = array.regular && open_.size() > 1 && next.isSign("=:");
        } else if (token.isSign("=:")) {
            assigned_ = lastWord_;
        } else if (token.isSign("[{(")) {
            if (open_.size() == mostDepth) throw InputError("its brackets nest too deeply. Export a plain table");
            open_.push_back({open_.size() == 1 ? std::exchange(assigned_, {}) : assigned_});
            if (open_.back().name.empty()) open_.back().name = open_[open_.size() - 2].name;
            assigned_ = {};
        } else if (token.isSign("]})")) {
            if (open_.size() > 1) close();
        } else {
            array.hasSemicolons = array.hasSemicolons || token.isSign(";");
            array.regular = array.regular && token.isSign(",;");
        }
    }

    /// A short array within another is a row of it. Any other stands alone.
    void close() {
        constexpr size_t longestRow = 8;
        CodeArray array = std::move(open_.back());
        open_.pop_back();
        CodeArray& outer = open_.back();
        const bool named = array.name.data() != outer.name.data();
        if (open_.size() == 1 || named || array.rowLength > 0 || array.values.size() > longestRow || !array.regular) {
            outer.regular = false;
            if (array.regular && array.values.size() > 1) found_.push_back(std::move(array));
            return;
        }
        if (outer.values.empty()) {
            outer.rowLength = array.values.size();
            outer.keys = std::move(array.keys);
        }
        outer.regular = outer.regular && outer.rowLength == array.values.size();
        for (size_t i = 0; i < array.values.size(); ++i) outer.add(array.values[i], array.lines[i]);
    }

    std::vector<CodeArray> open_{1};
    std::vector<CodeArray> found_;
    CodeArray taps_;
    std::string_view lastWord_;
    /// The name that the next value is given to.
    std::string_view assigned_;
    size_t numbers_ = 0;
    bool cutOff_ = false;
};

/// A flat array may still hold rows of frequency, level and perhaps phase, a line or a semicolon apart.
size_t rowLengthOf(const CodeArray& array) {
    if (array.rowLength > 0) return array.rowLength == array.values.size() ? 1 : array.rowLength;
    const auto inFirstLine = size_t(std::count(array.lines.begin(), array.lines.end(), array.lines.front()));
    for (const size_t length : {2, 3}) {
        if ((length != inFirstLine && !array.hasSemicolons) || array.values.size() % length != 0) continue;
        std::vector<double> firsts;
        for (size_t i = 0; i < array.values.size(); i += length) firsts.push_back(array.values[i]);
        if (const ColumnValues values(firsts); values.orderedShare == 1 && values.least >= 0 && values.most >= 20)
            return length;
    }
    return 1;
}

/// Numbers and commas alone: all in one line, or wrapped into lines that end in a comma.
bool isBareList(const CodeArray& bare, std::string_view text) {
    if (!bare.regular || bare.values.size() < 16) return false;
    const auto inFirstLine = size_t(std::count(bare.lines.begin(), bare.lines.end(), bare.lines.front()));
    if (inFirstLine == bare.values.size()) return trim(text).find('\r') == std::string_view::npos;
    const bool goesOn = trim(text.substr(0, text.find('\n'))).ends_with(',');
    return goesOn && inFirstLine >= 4 && ColumnValues(bare.values).most < 10;
}

bool mayBeCode(std::string_view text) {
    const std::string_view start = text.substr(0, 1U << 14U);
    const std::string_view firstLine = trim(start.substr(0, start.find_first_of("\r\n")));
    return start.find_first_of("[{=") != std::string_view::npos || firstLine.size() > 60 || firstLine.ends_with(',');
}

} // namespace

std::optional<Table> readCodeArrays(std::string_view text) {
    if (!mayBeCode(text)) return std::nullopt;
    ArrayFinder finder(text);
    std::vector<CodeArray> arrays = finder.largest();
    const bool bracketed = !arrays.empty();
    if (!bracketed && isBareList(finder.bare(), text)) arrays.push_back(std::move(finder.bare()));
    if (arrays.empty()) return std::nullopt;

    Table table;
    if (finder.cutOff())
        table.warnings.emplace_back("it is cut off before its closing bracket. What it holds was read");
    const size_t rowLength = bracketed ? rowLengthOf(arrays.front()) : 1;
    for (const CodeArray& array : arrays) {
        for (size_t part = 0; part < rowLength; ++part) {
            std::vector<double>& column = table.columns.emplace_back();
            for (size_t i = part; i < array.values.size(); i += rowLength) column.push_back(array.values[i]);
            const bool keyed = rowLength > 1 && array.keys.size() == rowLength;
            if (keyed || (rowLength == 1 && arrays.size() > 1))
                table.titles.emplace_back(keyed ? array.keys[part] : array.name);
        }
    }
    if (table.titles.size() != table.columns.size()) table.titles.clear();
    for (size_t i = 0; i < arrays.front().lines.size(); i += rowLength) table.lines.push_back(arrays.front().lines[i]);
    return table;
}

} // namespace earshot
