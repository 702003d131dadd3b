#pragma once

#include "process/stream/sound.hpp"

#include <array>
#include <cassert>
#include <functional>
#include <span>
#include <vector>

namespace earshot::process {

/// The shape of a short-time transform. Frame t peaks on sample t times the hop.
struct Window {
    /// Hann's, at a hop of a quarter, and of a length near `ms` that transforms quickly.
    static Window hann(double ms, double rateHz);
    static Window hannOf(size_t length);

    /// Its energy is 1, so white noise has its own mean square in every bin.
    Samples shape;
    size_t fftSize;
    size_t hop;
    /// In the middle of the transform, and not at its start.
    bool centred = false;
    /// Takes only each so-manyth sample, of a sound that has nothing above a quarter of that lower rate.
    size_t sampleStep = 1;

    size_t bins() const { return fftSize / 2 + 1; }
    size_t paddedBins() const { return Spectrum::paddedBins(fftSize); }
    /// The first frame whose transform reaches sample 0.
    int64_t firstFrame() const { return 1 - int64_t((fftSize * sampleStep / 2 + hop - 1) / hop); }
    /// In samples, to either side of its peak.
    int64_t reach() const { return int64_t(shape.size() * sampleStep / 2); }
    Stft stft(FftCache& ffts) const {
        return {shape, fftSize, ffts, centred ? Stft::Place::Middle : Stft::Place::Start, sampleStep};
    }
};

/// One frame: a spectrum for each channel.
using Frame = std::vector<Spectrum>;

/// The power of each bin, summed over the channels.
void powerOf(const Frame& frame, Samples& power);
/// Writes `from` times a gain for each bin.
void applyGains(const Frame& from, std::span<const float> gains, Frame& to);
void addWithGains(const Spectrum& from, std::span<const float> gains, Spectrum& to);

/// Values that are made in order when they are first asked for, of which the latest stay at hand.
template <class Value> class Recent {
public:
    Recent(int64_t first, size_t kept, const Value& blank) : first_(first), next_(first), values_(kept, blank) {}

    /// `make` gets an index and a value to write over.
    template <class Make> Value& at(int64_t index, const Make& make) {
        for (; next_ <= index; ++next_) make(next_, slot(next_));
        assert(index >= first_ && next_ - index <= int64_t(values_.size()));
        return slot(index);
    }

private:
    Value& slot(int64_t index) { return values_[size_t((index - first_) % int64_t(values_.size()))]; }

    int64_t first_;
    int64_t next_;
    std::vector<Value> values_;
};

/// The frames of a sound.
class Analysis {
public:
    struct Options {
        /// How many frames before the latest stay valid.
        size_t history = 0;
        /// How many frames before the window's first may be asked for.
        int64_t earlier = 0;
        /// The sample that a frame peaks on, if not a multiple of the hop. It must never go back.
        std::function<int64_t(int64_t frame)> centreOf{};
    };

    Analysis(SharedSound sound, const Window& window, FftCache& ffts, Options options);
    const Frame& at(int64_t frame);

private:
    using Batch = std::array<Frame, simd::lanes>;
    void analyse(int64_t firstFrame, Batch& batch);

    Reader reader_;
    Stft stft_;
    int64_t reach_;
    int64_t firstFrame_;
    std::function<int64_t(int64_t)> centreOf_;
    Recent<Batch> batches_;
};

/// Writes a frame, and is called once for each, in order.
using MakeFrame = std::function<void(int64_t frame, Frame& result)>;

/// The sound that has these frames. Frames from an `Analysis` with the same window give its sound back.
SharedSound synthesise(size_t channels, int64_t length, const Window& window, FftCache& ffts, MakeFrame make);

/// The sum of several such sounds, whose windows share a hop. The last is the longest.
using MakeLayers = std::function<void(int64_t frame, std::span<Frame> results)>;
SharedSound synthesiseLayers(size_t channels, int64_t length, const std::vector<Window>& windows, FftCache& ffts,
                             MakeLayers make);

} // namespace earshot::process
