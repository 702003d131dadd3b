#include "dsp/octave_pyramid.hpp"

#include <array>

#include "dsp/excerpt.hpp"

namespace earshot {
namespace {

/// A half-band filter is 0 at all even distances but its centre. It has this many taps at odd ones, to either side.
constexpr size_t oddTaps = 22;

std::array<simd::F4, oddTaps> halfBandTaps() {
    constexpr double beta = 13.4; // For a stop band 130 dB down.
    std::array<simd::F4, oddTaps> taps{};
    for (size_t i = 0; i < oddTaps; ++i) {
        const double distance = double(i) + 0.5;
        taps[i] = simd::splat(float(sinc(distance) / 2 * kaiserWindow(distance / oddTaps, beta)));
    }
    return taps;
}

/// `first` is the index, in `signal`, of the sample that the first result lies at.
[[gnu::noinline]] void halveInto(std::span<float> result, std::span<const float> signal, ptrdiff_t first) {
    static const auto taps = halfBandTaps();
    const size_t count = result.size() + 2 * oddTaps;
    const Samples near = excerptOf(signal, first - ptrdiff_t(2 * oddTaps), 2 * count);
    Samples odd(count);
    for (size_t i = 0; i < count; ++i) odd[i] = near[2 * i + 1];
    for (size_t i = 0; i < result.size(); ++i) result[i] = near[2 * (i + oddTaps)] / 2;
    for (size_t i = 0; i < result.size(); i += simd::lanes) {
        const float* after = &odd[i + oddTaps];
        std::array<simd::F4, 2> sums{};
        for (size_t tap = oddTaps; tap-- > 0;)
            sums[tap % 2] += taps[tap] * (simd::load(after + tap) + simd::load(after - 1 - tap));
        simd::store(&result[i], simd::load(&result[i]) + (sums[0] + sums[1]));
    }
}

} // namespace

Excerpt OctavePyramid::halved(size_t times) {
    constexpr size_t blockSamples = 1024;
    while (levels_.size() <= times) {
        const auto [signal, signalFirst] = levels_.back();
        const int64_t first = signalFirst / 2 - int64_t(oddTaps);
        Samples& samples = samples_.emplace_back((signal.size() / 2 + 2 * oddTaps + 8) / simd::lanes * simd::lanes);
        for (size_t at = 0; at < samples.size(); at += blockSamples)
            halveInto(std::span(samples).subspan(at, std::min(blockSamples, samples.size() - at)), signal,
                      ptrdiff_t(2 * (first + int64_t(at)) - signalFirst));
        levels_.push_back({samples, first});
    }
    return levels_[times];
}

} // namespace earshot
