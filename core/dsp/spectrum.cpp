#include "dsp/spectrum.hpp"

#include "dsp/shapes.hpp"

#include <algorithm>

namespace earshot {

std::complex<double> Spectrum::at(double bin) const {
    const auto twoSided = [&](size_t index) {
        index %= fftSize;
        return index < bins() ? (*this)[index] : std::conj((*this)[fftSize - index]);
    };
    const auto below = size_t(bin);
    return cubicAt(bin - double(below), twoSided(below + fftSize - 1), twoSided(below), twoSided(below + 1),
                   twoSided(below + 2));
}

void Spectrum::delay(double samples) {
    if (samples == 0) return;
    const auto radiansPerBin = float(-2 * pi * samples / double(fftSize));
    const View from = view();
    const Sink to = sink();
    // A product of two phasors costs less than a new one.
    constexpr size_t groups = 4;
    std::array<simd::C4, groups> withinRun{};
    for (size_t i = 0; i < groups; ++i)
        withinRun[i] = simd::unitPhasor((float(i * simd::lanes) + simd::laneIndex) * radiansPerBin);
    constexpr size_t run = groups * simd::lanes;
    for (size_t bin = 0, end = fftSize / 2; bin < end;) {
        const simd::C4 starts = simd::unitPhasor((float(bin) + float(run) * simd::laneIndex) * radiansPerBin);
        for (size_t lane = 0; lane < simd::lanes; ++lane) {
            const simd::C4 start{simd::splat(starts.re[lane]), simd::splat(starts.im[lane])};
            for (size_t i = 0; i < groups && bin < end; ++i, bin += simd::lanes)
                to.store(bin, from.load(bin) * (start * withinRun[i]));
        }
    }
}

float Spectrum::peak() const {
    return std::max({simd::peak({re.data(), bins()}), simd::peak({im.data(), bins()}), 1e-30F});
}

Samples Spectrum::logMagnitude() const {
    const float highest = peak();
    const simd::F4 gain = simd::splat(1 / highest);
    const float logPeak = std::log(highest);
    Samples result(re.size());
    for (size_t bin = 0; bin < bins(); bin += simd::lanes) {
        simd::store(&result[bin], 0.5F * simd::log(simd::norm(load(bin) * gain) + 1e-20F) + logPeak);
    }
    return result;
}

} // namespace earshot
