#pragma once

#include "io/bytes.hpp"
#include "spectrogram/colour_map.hpp"

namespace earshot {

/// Values that lie column after column, each from the bottom up.
struct Cells {
    std::span<const float> values;
    size_t columns;
    size_t rows;
};

/// NumPy's format: float32 of shape (rows, columns), with the bottom row first.
Bytes writeNpy(const Cells& cells);

/// A pixel a cell. `low` and `high` are the values at the table's two ends.
Bytes writePng(const Cells& cells, const spectrogram::ColourTable& colours, double low, double high);

} // namespace earshot
