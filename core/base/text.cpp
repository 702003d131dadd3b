#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>

namespace earshot {
namespace {

bool isControl(char letter) { return static_cast<unsigned char>(letter) < 0x20 || letter == 0x7f; }

} // namespace

std::string format(const char* pattern, ...) {
    std::string text(63, '\0');
    while (true) {
        va_list arguments;
        va_start(arguments, pattern);
        const auto length = size_t(std::max(0, std::vsnprintf(text.data(), text.size() + 1, pattern, arguments)));
        va_end(arguments);
        const bool fitted = length <= text.size();
        text.resize(length);
        if (fitted) return text;
    }
}

std::string fixedPoint(double value, int decimals) {
    if (!(std::abs(value) < 1e12)) return format("%.*f", decimals, value);
    constexpr std::array<double, 7> scales = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
    auto digits = uint64_t(std::llround(std::abs(value) * scales.at(size_t(decimals))));
    const bool negative = value < 0 && digits > 0;
    std::array<char, 24> letters{};
    char* const end = letters.data() + letters.size();
    char* first = end;
    for (int place = 0; place <= decimals || digits > 0; ++place, digits /= 10) {
        if (place == decimals && place > 0) *--first = '.';
        *--first = char('0' + digits % 10);
    }
    if (negative) *--first = '-';
    return {first, end};
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.empty() || text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return std::nullopt;
    const std::string terminated(text);
    char* end = nullptr;
    const double value = std::strtod(terminated.c_str(), &end);
    if (*end != '\0' || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
        parts.push_back(text.substr(0, at));
        text.remove_prefix(at + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = char(letter - 'A' + 'a');
    }
    return lower;
}

std::string singleLine(std::string_view text) {
    std::string line(text);
    std::replace_if(line.begin(), line.end(), isControl, ' ');
    return line;
}

std::string jsonString(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (isControl(letter)) {
            quoted += format("\\u%04x", letter);
            continue;
        }
        if (letter == '"' || letter == '\\') quoted += '\\';
        quoted += letter;
    }
    return quoted + '"';
}

std::string fileStem(std::string_view path) {
    path.remove_prefix(path.find_last_of("/\\") + 1);
    const size_t dot = path.rfind('.');
    return std::string(dot == 0 ? path : path.substr(0, dot));
}

std::string safeFileName(std::string_view name) {
    constexpr size_t mostBytes = 180; // Leaves room for a suffix within the usual 255.
    std::string safe(trim(singleLine(name)));
    for (char& letter : safe) {
        if (std::string_view("/\\:*?\"<>|").find(letter) != std::string_view::npos) letter = '_';
    }
    safe.erase(0, safe.find_first_not_of('.'));
    if (safe.size() > mostBytes) {
        size_t end = mostBytes;
        while (end > 0 && (static_cast<unsigned char>(safe[end]) & 0xc0U) == 0x80) --end; // Whole UTF-8 letters.
        safe.resize(end);
    }
    return safe.empty() ? "response" : safe;
}

} // namespace earshot
