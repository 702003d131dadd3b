#pragma once

#include "io/bytes.hpp"

#include <array>

namespace earshot {

/// The checksum of ZIP and PNG.
inline uint32_t crc32(ByteView bytes) {
    static constexpr auto table = [] {
        std::array<uint32_t, 256> remainders{};
        for (uint32_t byte = 0; byte < remainders.size(); ++byte) {
            uint32_t value = byte;
            for (int bit = 0; bit < 8; ++bit) value = (value >> 1U) ^ ((value & 1U) != 0 ? 0xedb88320U : 0);
            remainders[byte] = value;
        }
        return remainders;
    }();
    uint32_t crc = ~0U;
    for (const uint8_t byte : bytes) crc = table[(crc ^ byte) & 0xffU] ^ (crc >> 8U);
    return ~crc;
}

} // namespace earshot
