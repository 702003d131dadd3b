#pragma once

#include "base/fields.hpp"

#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {

using Bytes = std::vector<uint8_t>;
using ByteView = std::span<const uint8_t>;

struct NamedFile {
    std::string name;
    Bytes bytes;
    EARSHOT_FIELDS(NamedFile, name, bytes);
};

enum class ByteOrder : uint8_t { Little, Big };

inline std::string_view asText(ByteView bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }
inline ByteView asBytes(std::string_view text) { return {reinterpret_cast<const uint8_t*>(text.data()), text.size()}; }

inline bool hasTag(ByteView bytes, size_t at, std::string_view tag) {
    return at <= bytes.size() && asText(bytes.subspan(at)).starts_with(tag);
}

/// The caller has checked that `width` bytes are there.
inline uint64_t readUnsigned(const uint8_t* from, size_t width, ByteOrder order) {
    uint64_t value = 0;
    for (size_t i = 0; i < width; ++i) value |= uint64_t{from[order == ByteOrder::Big ? width - 1 - i : i]} << (8 * i);
    return value;
}

template <class Float, class Bits> Float floatFromBits(Bits bits) {
    Float value;
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

inline void appendLittleEndian(Bytes& to, uint64_t value, size_t width) {
    for (size_t i = 0; i < width; ++i) to.push_back(uint8_t(value >> (8 * i)));
}

inline void append(Bytes& to, ByteView bytes) { to.insert(to.end(), bytes.begin(), bytes.end()); }
inline void append(Bytes& to, std::string_view text) { append(to, asBytes(text)); }

} // namespace earshot
