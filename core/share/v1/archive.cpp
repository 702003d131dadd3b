#include "share/v1/archive.hpp"

#include "base/text.hpp"
#include "share/unpacking.hpp"

#include <array>
#include <cstring>

namespace earshot::v1 {

ByteView Archive::take(size_t count) {
    requireIntact(count <= input_.size());
    const ByteView taken = input_.first(count);
    input_ = input_.subspan(count);
    return taken;
}

uint64_t Archive::varint() {
    uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
        requireIntact(shift < 63);
        const uint8_t byte = take(1)[0];
        value |= uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80) return value;
    }
}

size_t Archive::whole(size_t most) {
    const uint64_t value = varint();
    requireIntact(value <= most);
    return size_t(value);
}

size_t Archive::count(size_t most) {
    const size_t value = whole(most);
    requireIntact(value <= input_.size());
    return value;
}

double Archive::number(double least, double most) {
    constexpr std::array<double, 7> scales = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
    const uint64_t code = varint();
    double value = 0;
    if ((code & 7U) < scales.size()) {
        value = double(code >> 4U) / scales[code & 7U] * ((code & 8U) != 0 ? -1 : 1);
    } else {
        std::memcpy(&value, take(sizeof value).data(), sizeof value);
    }
    requireIntact(value >= least && value <= most);
    return value;
}

const char* Archive::choice(std::initializer_list<const char*> keys) { return keys.begin()[whole(keys.size() - 1)]; }

Bytes Archive::bytes() {
    const ByteView taken = take(count(SIZE_MAX));
    return {taken.begin(), taken.end()};
}

std::string Archive::text() {
    std::string line = singleLine(asText(bytes()));
    requireIntact(line.size() <= 8192);
    return line;
}

} // namespace earshot::v1
