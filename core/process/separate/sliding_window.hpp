#pragma once

#include "dsp/signal.hpp"
#include "dsp/simd.hpp"

#include <span>

namespace earshot::process {

/// The sum, the least or the like of each bin over the latest frames, at a cost that does not grow with their number.
/// Nothing is ever subtracted, so a loud frame leaves no rounding behind (van Herk's method). It starts from zeros.
template <class Combine> class Sliding {
public:
    /// `width` is a multiple of the lanes.
    Sliding(size_t frames, size_t width) : frames_(frames), ring_(frames * width), sinceWrap_(width) {}

    void push(std::span<const float> frame, std::span<float> result) {
        const size_t width = frame.size();
        float* own = &ring_[place_ * width];
        float* newer = sinceWrap_.data();
        const bool first = place_ == 0;
        const bool last = ++place_ == frames_;
        for (size_t bin = 0; bin < width; bin += simd::lanes) {
            const simd::F4 value = simd::load(&frame[bin]);
            const simd::F4 since = first ? value : Combine{}(simd::load(newer + bin), value);
            simd::store(own + bin, value);
            simd::store(newer + bin, since);
            simd::store(&result[bin], last ? since : Combine{}(since, simd::load(own + width + bin)));
        }
        if (!last) return;
        place_ = 0;
        float* ring = ring_.data();
        for (size_t end = ring_.size() - width; end > 0; end -= simd::lanes) {
            float* at = ring + end - simd::lanes;
            simd::store(at, Combine{}(simd::load(at), simd::load(at + width)));
        }
    }

private:
    size_t frames_;
    size_t place_ = 0;
    /// Before `place_`, frames. From there on, each older frame combined with all those after it in the ring.
    Samples ring_;
    Samples sinceWrap_;
};

struct Least {
    simd::F4 operator()(simd::F4 a, simd::F4 b) const { return simd::min(a, b); }
};

} // namespace earshot::process
