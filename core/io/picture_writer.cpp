#include "io/picture_writer.hpp"

#include "base/text.hpp"

#include <cmath>
#include <cstring>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <algorithm>
#include <stb_image_write.h>

namespace earshot {

Bytes writeNpy(const Cells& cells) {
    constexpr size_t headerBytes = 128;
    std::string header =
        format("{'descr': '<f4', 'fortran_order': False, 'shape': (%zu, %zu), }", cells.rows, cells.columns);
    header.resize(headerBytes - 11, ' ');
    Bytes file;
    append(file, "\x93NUMPY");
    appendLittleEndian(file, 1, 2); // Version 1.0.
    appendLittleEndian(file, header.size() + 1, 2);
    append(file, header + "\n");
    file.resize(headerBytes + cells.values.size_bytes());
    constexpr size_t strip = 16; // Columns at a time, so that reading and writing both stay in the cache.
    for (size_t first = 0; first < cells.columns; first += strip) {
        for (size_t row = 0; row < cells.rows; ++row) {
            for (size_t column = first; column < std::min(first + strip, cells.columns); ++column) {
                std::memcpy(&file[headerBytes + (row * cells.columns + column) * sizeof(float)],
                            &cells.values[column * cells.rows + row], sizeof(float));
            }
        }
    }
    return file;
}

Bytes writePng(const Cells& cells, std::span<const std::array<uint8_t, 4>> colours, double low, double high) {
    constexpr size_t channels = 3;
    Bytes pixels(cells.values.size() * channels);
    for (size_t i = 0; i < cells.values.size(); ++i) {
        const double fraction = std::clamp((cells.values[i] - low) / (high - low), 0.0, 1.0);
        const size_t pixel = (cells.rows - 1 - i % cells.rows) * cells.columns + i / cells.rows;
        std::copy_n(colours[size_t(std::lround(fraction * double(colours.size() - 1)))].begin(), channels,
                    &pixels[pixel * channels]);
    }
    Bytes file;
    const auto collect = [](void* to, void* data, int size) {
        append(*static_cast<Bytes*>(to), ByteView(static_cast<const uint8_t*>(data), size_t(size)));
    };
    if (stbi_write_png_to_func(collect, &file, int(cells.columns), int(cells.rows), channels, pixels.data(), 0) == 0) {
        throw std::bad_alloc();
    }
    return file;
}

} // namespace earshot
