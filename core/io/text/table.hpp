#pragma once

#include "io/text/dialect.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {

/// The rows of numbers in a text file, and the lines above them.
struct Table {
    Dialect dialect;
    /// In lower case, without the empty ones.
    std::vector<std::string> header;
    /// The cells of the header's last line, in lower case, if there is one for each column.
    std::vector<std::string> titles;
    std::vector<std::vector<double>> columns;
    /// The line of each row.
    std::vector<uint32_t> lines;
    std::vector<std::string> warnings;

    /// Has no columns if there is no such row. Throws, naming the line, if something else interrupts them.
    static Table read(const TextFile& file);

    /// The first line of the header that has these words.
    std::optional<std::string_view> headerLine(std::string_view words) const;
};

} // namespace earshot
