#include "dsp/spectrum.hpp"

#include <algorithm>

namespace earshot {

std::complex<double> Spectrum::at(double bin) const {
    const auto twoSided = [&](size_t index) {
        index %= fftSize;
        return index < bins() ? (*this)[index] : std::conj((*this)[fftSize - index]);
    };
    const auto below = size_t(bin);
    const double t = bin - double(below);
    return twoSided(below + fftSize - 1) * (-t * (t - 1) * (t - 2) / 6) +
           twoSided(below) * ((t + 1) * (t - 1) * (t - 2) / 2) + twoSided(below + 1) * (-(t + 1) * t * (t - 2) / 2) +
           twoSided(below + 2) * ((t + 1) * t * (t - 1) / 6);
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
