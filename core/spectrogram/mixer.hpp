#pragma once

#include "spectrogram/layer.hpp"

namespace earshot::spectrogram {

/// Mixes the windows' powers at each cell, with weights interpolated from a lattice (Lukin and Todd, Fig. 2).
class Mixer {
public:
    Mixer(const Signal& signal, std::span<const Resolution> windows, const Rows& rows);

    /// Writes the picture's columns from `firstColumn` on. Each is the mean of `slicesPerColumn` of the `slices`.
    /// `powers` holds each window's `Layer` output for those slices, and is empty for a window that has no weight
    /// there.
    void mix(const Lattice& weights, const Columns& slices, size_t slicesPerColumn, std::span<const Samples> powers,
             Picture& picture, size_t firstColumn);

private:
    void placeRows(const Lattice& weights);
    /// Every window's weight at every row, for one of the lattice's times.
    const Samples& rowWeights(const Lattice& weights, size_t time);

    Rows rows_;
    float peakDb_;
    std::vector<float> windowOctaves_;
    /// The first row above each band, and how far each row lies toward the next band.
    std::vector<size_t> firstRows_;
    Samples bandFractions_;
    std::array<Samples, 2> rowWeights_;
    std::array<size_t, 2> rowWeightTimes_{};
};

} // namespace earshot::spectrogram
