#include "dsp/spline_rate.hpp"

#include "dsp/shapes.hpp"
#include "dsp/simd.hpp"

#include <array>

namespace earshot {

using simd::F4;

SplineRate::SplineRate(size_t factor) : factor_(factor), pieces_(4 * factor) {
    const auto outer = [](double t) { return float(t * t * t / 6); };
    const auto inner = [](double t) { return float((4 + t * t * (3 * t - 6)) / 6); };
    for (size_t i = 0; i < factor; ++i) {
        const double t = double(i) / double(factor);
        pieces_[i] = outer(1 - t);
        pieces_[factor + i] = inner(t);
        pieces_[2 * factor + i] = inner(1 - t);
        pieces_[3 * factor + i] = outer(t);
    }
}

double SplineRate::droop(double frequency) {
    const double box = sinc(frequency);
    return box * box * box * box;
}

Samples SplineRate::down(const Samples& signal) const {
    const size_t count = signal.size() / factor_;
    Samples wrapped(count + 3); // From index -1.
    F4 pending = {};
    for (size_t block = 0; block < count; ++block) {
        std::array<F4, 4> sums{};
        for (size_t i = 0; i < factor_; i += simd::lanes) {
            const F4 samples = simd::load(&signal[block * factor_ + i]);
            for (size_t piece = 0; piece < 4; ++piece)
                sums[piece] += samples * simd::load(&pieces_[piece * factor_ + i]);
        }
        simd::transpose(sums[0], sums[1], sums[2], sums[3]);
        pending += (sums[0] + sums[1]) + (sums[2] + sums[3]);
        wrapped[block] = pending[0];
        pending = __builtin_shufflevector(pending, F4{}, 1, 2, 3, 4);
    }
    wrapped[count] = pending[0] + wrapped[0];
    wrapped[1] += pending[1];
    wrapped[2] += pending[2];
    return {wrapped.begin() + 1, wrapped.begin() + 1 + ptrdiff_t(count)};
}

Samples SplineRate::up(const Samples& signal) const {
    const size_t count = signal.size();
    const float gain = 1 / float(factor_);
    Samples result(count * factor_);
    std::array<F4, 4> near = {F4{}, simd::splat(gain * signal.back()), simd::splat(gain * signal[0]),
                              simd::splat(gain * signal[1])};
    for (size_t block = 0; block < count; ++block) {
        near = {near[1], near[2], near[3],
                simd::splat(gain * signal[block + 2 < count ? block + 2 : block + 2 - count])};
        for (size_t i = 0; i < factor_; i += simd::lanes) {
            F4 sum = {};
            for (size_t piece = 0; piece < 4; ++piece) sum += near[piece] * simd::load(&pieces_[piece * factor_ + i]);
            simd::store(&result[block * factor_ + i], sum);
        }
    }
    return result;
}

} // namespace earshot
