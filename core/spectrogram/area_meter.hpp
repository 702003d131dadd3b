#pragma once

#include "spectrogram/weights.hpp"

namespace earshot::spectrogram {

/// The areas in which windows are compared: one critical band by 48 ms, and centred on every point of a lattice with
/// two points to a band and one to each 24 ms. They overlap, so whatever a pixel shows lies in all four areas around
/// it.
struct Areas {
    Areas(const Settings& settings, std::span<const Resolution> ladder, double rateHz, const Rows& rows);

    /// What a window's cost is multiplied by where it does not suit the area, and would win for a wrong reason.
    double handicap(const Resolution& window, size_t area, double rateHz) const;

    double leastPeriods;
    size_t stepSamples;
    /// The areas' centres, which cover the rows.
    std::vector<double> centresHz;
    /// The strips between the centres, with one more at each end.
    std::vector<double> edgesHz;
    /// How many steps each area reaches to either side, padded to whole vectors.
    Samples reach;
    size_t mostReach;
    /// None measures smearing.
    std::optional<double> entropyAlpha;
};

/// Takes one window's frames in order, and writes the cost of each area.
class AreaMeter {
public:
    AreaMeter(const Areas& areas, const Resolution& resolution, double rateHz, size_t padding, Lattice& costs,
              size_t window);

    /// The frames that the lattice's areas hold.
    Steps frames() const;
    /// `powers` are those of `PowerFrames` with the padding given above.
    void add(int64_t frame, std::span<const simd::F4> powers, size_t lane);

private:
    /// Neighbouring bins that each give the same area to one strip.
    struct Run {
        size_t strip;
        size_t firstBin;
        size_t endBin;
        float area;
    };

    /// One step's histograms.
    struct Cell {
        /// For each level: every strip's area, then every strip's energy.
        Samples levels;
        /// For each strip, a bit for each level that it holds. Most are empty, and are neither read nor cleared.
        std::vector<uint64_t> held;
    };

    Cell& cell(int64_t step);
    void clear(Cell& cell) const;
    void scatter(Cell& cell, std::span<const simd::F4> powers, size_t lane);
    void finishStep(int64_t step);
    template <class Measure> simd::F4 measure(Measure sum, int64_t time, size_t firstArea);

    const Areas& areas_;
    size_t hop_;
    size_t padding_;
    Lattice& costs_;
    size_t window_;
    std::vector<Run> runs_;
    size_t stride_;
    /// The latest steps.
    std::vector<Cell> ring_;
};

} // namespace earshot::spectrogram
