#pragma once

#include "dsp/fft.hpp"

#include <array>

namespace earshot {

/// Samples on a time line that is silent elsewhere.
struct Excerpt {
    std::span<const float> samples;
    /// The index of the first of them.
    int64_t first = 0;
};

/// Above this rate, windows grow no longer in samples.
constexpr double highestWindowRateHz = 768000;

/// A Hann window that peaks at `length / 2`.
Samples hannWindow(size_t length);

/// Short-time transforms of four frames at once, one in each lane.
class Stft {
public:
    /// The samples on which the four windows peak.
    using Centres = std::array<int64_t, simd::lanes>;

    /// Where a window lies in a longer transform. One in the middle has the phases of any other there, and makes up for
    /// the energy that a change of the frame has smeared outside it (Juillerat et al., 4.5).
    enum class Place : uint8_t { Start, Middle };

    /// The window's length is a multiple of 4, and at most `fftSize`. With a `sampleStep`, it reads and writes only
    /// each so-manyth sample.
    Stft(Samples window, size_t fftSize, FftCache& ffts, Place place = Place::Start, size_t sampleStep = 1);

    size_t bins() const { return bins_.size(); }
    /// Room for frames, which `analyse` uses too.
    std::span<simd::C4> scratch() { return bins_; }

    /// Valid until the next analysis of this size with the same `FftCache`. Phase is relative to the transform's start.
    std::span<simd::C4> analyse(const Excerpt& signal, const Centres& centres);

    /// Adds the frames, windowed again, to `output`, whose first sample has index `first`. Frames a `hop` apart add up
    /// to what was analysed if the squared window overlaps evenly at that hop, as Hann's does at a quarter.
    void overlapAdd(std::span<const simd::C4> frames, const Centres& centres, size_t hop, std::span<float> output,
                    int64_t first);

private:
    /// The index of a frame's first sample, and the range of its points that lie within `count` samples.
    struct Placement {
        int64_t start;
        int64_t from;
        int64_t to;
        bool contiguous;
    };
    Placement place(int64_t centre, size_t count) const;
    simd::F4 croppingGain() const;

    Samples window_;
    double windowEnergy_;
    size_t offset_;
    int64_t sampleStep_;
    std::shared_ptr<LaneFft> fft_;
    std::span<simd::F4> frames_;
    std::span<simd::C4> bins_;
    /// Copies of frames that reach past the signal's ends, or that skip samples.
    std::array<Samples, simd::lanes> edges_;
};

} // namespace earshot
