#pragma once

#include "dsp/signal.hpp"
#include "dsp/simd.hpp"

#include <complex>

namespace earshot {

/// The bins from 0 Hz to half the sample rate of a real signal's transform.
/// Both arrays run a few values past the last bin, so that loops can take four at a time.
struct Spectrum {
    explicit Spectrum(size_t size) : fftSize(size), re(paddedBins(size)), im(paddedBins(size)) {}

    static size_t paddedBins(size_t fftSize) { return fftSize / 2 + simd::lanes; }
    size_t bins() const { return fftSize / 2 + 1; }

    std::complex<double> operator[](size_t bin) const { return {re[bin], im[bin]}; }
    simd::C4 load(size_t bin) const { return {simd::load(&re[bin]), simd::load(&im[bin])}; }

    void store(size_t bin, simd::C4 values) {
        simd::store(&re[bin], values.re);
        simd::store(&im[bin], values.im);
    }

    /// Raw pointers to the arrays. Without them, a loop that stores makes the compiler reload the vectors' addresses on
    /// every pass.
    struct View {
        const float* re;
        const float* im;
        simd::C4 load(size_t bin) const { return {simd::load(re + bin), simd::load(im + bin)}; }
    };
    struct Sink {
        float* re;
        float* im;
        void store(size_t bin, simd::C4 values) const {
            simd::store(re + bin, values.re);
            simd::store(im + bin, values.im);
        }
    };
    View view() const { return {re.data(), im.data()}; }
    Sink sink() { return {re.data(), im.data()}; }

    void scale(float gain) {
        simd::scale(re, gain);
        simd::scale(im, gain);
    }

    /// Delays the signal, circularly, by any part of a sample. The last bin must stay real, and is left as it is.
    void delay(double samples);

    /// The value between bins, by a cubic through the nearest four.
    std::complex<double> at(double bin) const;

    /// The largest real or imaginary part: a cheap measure of scale.
    float peak() const;

    /// ln |H| of each bin, clamped to within 200 dB of the peak.
    Samples logMagnitude() const;

    size_t fftSize;
    Samples re;
    Samples im;
};

} // namespace earshot
