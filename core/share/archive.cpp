#include "share/archive.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace earshot {
namespace {

constexpr std::array<double, 7> decimalScales = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
/// In place of a count of decimals: eight bytes follow.
constexpr uint64_t rawDouble = 7;

uint64_t numberCode(double value) {
    for (size_t decimals = 0; decimals < decimalScales.size() && std::abs(value) < 1e9; ++decimals) {
        const double digits = std::round(std::abs(value) * decimalScales[decimals]);
        if (digits / decimalScales[decimals] == std::abs(value))
            return uint64_t(digits) << 4U | (value < 0 ? 8U : 0U) | decimals;
    }
    return rawDouble;
}

} // namespace

void Archive::require(bool holds) const {
    if (holds) return;
    throw InputError(reading_ ? "it holds a value that Earshot never writes, so it is damaged. Get it again"
                              : "a name, a number or a list is beyond what the format holds. Remove that response");
}

ByteView Archive::take(size_t count) {
    require(count <= input_.size());
    const ByteView taken = input_.first(count);
    input_ = input_.subspan(count);
    return taken;
}

void Archive::varint(uint64_t& value) {
    if (!reading_) {
        uint64_t rest = value;
        for (; rest >= 0x80; rest >>= 7U) output_.push_back(uint8_t(rest | 0x80U));
        output_.push_back(uint8_t(rest));
        return;
    }
    value = 0;
    for (unsigned shift = 0;; shift += 7) {
        require(shift < 63);
        const uint8_t byte = take(1)[0];
        value |= uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80) return;
    }
}

void Archive::whole(size_t& value, size_t most) {
    uint64_t wide = value;
    varint(wide);
    require(wide <= most);
    value = size_t(wide);
}

void Archive::number(double& value, double least, double most) {
    uint64_t code = reading_ ? 0 : numberCode(value);
    varint(code);
    if ((code & 7U) != rawDouble) {
        value = double(code >> 4U) / decimalScales[code & 7U] * ((code & 8U) != 0 ? -1 : 1);
    } else if (reading_) {
        std::memcpy(&value, take(sizeof value).data(), sizeof value);
    } else {
        append(output_, ByteView(reinterpret_cast<const uint8_t*>(&value), sizeof value));
    }
    require(value >= least && value <= most);
}

void Archive::flags(std::initializer_list<bool*> bits) {
    size_t packed = 0;
    unsigned place = 0;
    for (const bool* bit : bits) packed |= size_t(*bit) << place++;
    whole(packed, (size_t{1} << place) - 1);
    place = 0;
    for (bool* bit : bits) *bit = (packed >> place++ & 1U) != 0;
}

void Archive::bytes(Bytes& value) {
    length(value, SIZE_MAX);
    if (!reading_) return append(output_, value);
    const ByteView taken = take(value.size());
    std::copy(taken.begin(), taken.end(), value.begin());
}

void Archive::text(std::string& value) {
    constexpr size_t mostBytes = 8192;
    Bytes letters(value.begin(), value.end());
    bytes(letters);
    value = singleLine(asText(letters));
    require(value.size() <= mostBytes);
}

} // namespace earshot
