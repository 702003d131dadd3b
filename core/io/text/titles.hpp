#pragma once

#include "io/text/table.hpp"

#include <string>
#include <vector>

namespace earshot {

/// A title for each column, from the last lines of the table's header, or none at all.
std::vector<std::string> findTitles(const Table& table);

} // namespace earshot
