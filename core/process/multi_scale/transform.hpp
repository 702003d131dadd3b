#pragma once

#include "process/multi_scale/time_map.hpp"
#include "process/recipe.hpp"
#include "process/stream/frames.hpp"

#include <functional>
#include <span>
#include <vector>

namespace earshot::process {

/// Juillerat et al.'s multi-scale STFT (4.3 to 4.5): every layer on one grid of bins and frames, under a window that is
/// shorter the more transient the layer is.

struct Geometry {
    /// The hop is that of the synthesis. It shrinks with a ratio below 1, so that no input falls between two frames.
    static Geometry of(Scales scales, double rateHz, double ratio);

    /// The same with smaller transforms, for a transformation that moves nothing in frequency. The steady layer has no
    /// treble, so it skips samples; the others are short, so they can skip bins.
    Geometry thinned() const;

    static constexpr double steadyTopHz = 1200;

    double rateHz;
    size_t fftSize;
    size_t hop;
    /// Of each layer, from the most transient on.
    std::vector<size_t> windowLengths;
    size_t steadySampleStep = 1;
    size_t shortBinStep = 1;

    size_t binStep(size_t layer) const { return layer + 1 < windowLengths.size() ? shortBinStep : 1; }
    size_t bins() const { return fftSize / 2 + 1; }
    size_t paddedBins() const { return Spectrum::paddedBins(fftSize); }
};

/// One frame of every layer. Phase is relative to the start of the transform, and windows lie in its middle.
struct LayeredFrame {
    std::vector<const Frame*> layers;
    /// The layers added up (eq. 6), on the whole grid. What must be locked between them is found from this.
    Frame sum;
    /// Output samples since the sound's start, and input samples since the last frame.
    int64_t sample = 0;
    int64_t inputHop = 0;
    bool atAttack = false;
};

/// Writes a frame for each layer. It is called in order, and knows nothing of how the frames were made.
using Transformation = std::function<void(const LayeredFrame& frame, std::span<Frame> results)>;

/// With no transformation and a ratio of 1, it returns the sum of the layers.
SharedSound transformLayers(const std::vector<SharedSound>& layers, const Geometry& geometry, const TimeMap& time,
                            int64_t length, Transformation transformation, FftCache& ffts);

} // namespace earshot::process
