#include "io/text/text_reader.hpp"

namespace earshot {
namespace {

void refuseLookAlikes(const Table& table, std::string_view name) {
    const std::string_view titles = table.header.empty() ? std::string_view() : table.header.back();
    const auto titleHas = [&](std::initializer_list<std::string_view> words) {
        return hasAny(titles, words) && hasAny(titles, {"hz", "freq"});
    };
    if (table.headerLine("distortion data") || titleHas({"thd"})) {
        throw InputError("it is a distortion export, and not a response. Export the measurement itself");
    }
    if (titleHas({"ohm", "impedan", "z(", "z[", "\u03a9", "\u2126"}) || table.headerLine("sense resistor:") ||
        lowerCase(name).ends_with(".zma")) {
        throw InputError("it is an impedance curve, in ohms, and not a response. Export the sound pressure");
    }
}

} // namespace

Decoded readText(const TextFile& file, std::string_view name) {
    const Table table = Table::read(file);
    refuseLookAlikes(table, name);
    if (table.columns.empty()) {
        throw InputError("its format is unknown: it is text, but has no rows of numbers. Export the response as WAV, "
                         "or as rows of frequency, level and phase");
    }
    std::optional<Decoded> decoded = samplesIn(table);
    if (!decoded) decoded = curveIn(table);
    decoded->warnings.insert(decoded->warnings.begin(), table.warnings.begin(), table.warnings.end());
    return std::move(*decoded);
}

} // namespace earshot
