#pragma once

#include "dsp/signal.hpp"
#include "dsp/simd.hpp"

#include <span>

namespace earshot::process {

/// Each bin's sum, minimum or the like over the latest frames, at a cost that does not grow with their number (van
/// Herk's method). Nothing is ever subtracted, so a loud frame leaves no rounding error behind. Frames before the first
/// count as zeros.
template <class Combine> class SlidingWindow {
public:
    /// `width` is a multiple of the lanes.
    SlidingWindow(size_t frames, size_t width) : frames_(frames), ring_(frames * width), sinceWrap_(width) {}

    void push(std::span<const float> frame, std::span<float> result) {
        const size_t width = frame.size();
        float* slot = &ring_[nextSlot_ * width];
        float* sinceWrap = sinceWrap_.data();
        const bool first = nextSlot_ == 0;
        const bool last = ++nextSlot_ == frames_;
        for (size_t bin = 0; bin < width; bin += simd::lanes) {
            const simd::F4 value = simd::load(&frame[bin]);
            const simd::F4 combined = first ? value : Combine{}(simd::load(sinceWrap + bin), value);
            simd::store(slot + bin, value);
            simd::store(sinceWrap + bin, combined);
            simd::store(&result[bin], last ? combined : Combine{}(combined, simd::load(slot + width + bin)));
        }
        if (!last) return;
        nextSlot_ = 0;
        float* ring = ring_.data();
        for (size_t end = ring_.size() - width; end > 0; end -= simd::lanes) {
            float* at = ring + end - simd::lanes;
            simd::store(at, Combine{}(simd::load(at), simd::load(at + width)));
        }
    }

private:
    size_t frames_;
    size_t nextSlot_ = 0;
    /// Slots before `nextSlot_` hold the frames pushed since the ring last wrapped. Each later slot holds an older
    /// frame, combined with all those after it in the ring.
    Samples ring_;
    Samples sinceWrap_;
};

struct Minimum {
    simd::F4 operator()(simd::F4 a, simd::F4 b) const { return simd::min(a, b); }
};

} // namespace earshot::process
