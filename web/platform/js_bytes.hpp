#pragma once

#include "io/bytes.hpp"

#include <emscripten/val.h>

namespace earshot {

/// A typed array over this module's memory. It is valid only until the next allocation.
template <class T> emscripten::val viewOf(std::span<const T> values) {
    return emscripten::val(emscripten::typed_memory_view(values.size(), values.data()));
}

inline Bytes copyOf(const emscripten::val& uint8Array) {
    Bytes bytes(uint8Array["length"].as<size_t>());
    viewOf<uint8_t>(bytes).call<void>("set", uint8Array);
    return bytes;
}

} // namespace earshot
