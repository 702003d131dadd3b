#pragma once

#include "process/multi_scale/transform.hpp"

#include <functional>
#include <vector>

namespace earshot::process {

/// The peaks of a frame's sum, each with the bins around it that move as one (Laroche and Dolson's phase locking).
/// Found once for all layers and channels, they lock those to each other too.
class Peaks {
public:
    explicit Peaks(const Geometry& geometry);

    /// Call for every frame, in order.
    void find(const LayeredFrame& frame);

    size_t size() const { return count_; }
    size_t bin(size_t peak) const { return bins_[peak]; }
    /// Peak p has the bins from edge p up to edge p + 1.
    size_t edge(size_t peak) const { return edges_[peak]; }
    /// In radians a sample. Padded to whole vectors.
    const Samples& frequencies() const { return frequencies_; }

private:
    void measureFrequencies(const LayeredFrame& frame);

    size_t fftSize_;
    size_t count_ = 0;
    Frame previous_;
    Samples power_;
    std::vector<uint32_t> bins_;
    std::vector<uint32_t> edges_;
    Samples frequencies_;
};

/// A copy of the sound in which each peak's phase runs ahead of the original's.
class Voice {
public:
    explicit Voice(const Geometry& geometry)
        : fftSize_(geometry.fftSize), angles_(geometry.paddedBins()), turns_(geometry.fftSize) {}

    /// Adds an angle, in radians, to that of the peak which each one continues. A peak with a `reset` starts afresh.
    void advance(const Peaks& peaks, Samples& radians, const std::function<bool(size_t bin)>& reset = {});
    /// Writes the frame with its phases turned. It has every bin of the grid or every second, up to some frequency.
    void turn(const Frame& from, size_t binStep, Frame& to) const;
    /// Adds the frame with its phases turned, and each peak moved up by a number of bins.
    void addMoved(const Frame& from, const Peaks& peaks, const std::vector<int>& shifts, float gain, Frame& to) const;

private:
    size_t fftSize_;
    /// For each bin.
    Samples angles_;
    Spectrum turns_;
};

} // namespace earshot::process
