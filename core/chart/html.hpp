#pragma once

#include <span>

#include "base/text.hpp"

namespace earshot {

/// Any text, made safe for an element's content and for an attribute in double quotes.
std::string htmlText(std::string_view text);

/// An element around plain text. Empty if that is.
std::string htmlElement(const std::string& tag, std::string_view text);

/// An empty cell shows a dash. Empty if there are only titles.
std::string htmlTable(const DataTable& table);

std::string pngAddress(std::span<const uint8_t> png);

} // namespace earshot
