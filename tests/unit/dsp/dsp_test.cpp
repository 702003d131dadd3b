#include "dsp/minimum_phase.hpp"
#include "dsp/octave_pyramid.hpp"
#include "dsp/resample.hpp"
#include "support/signals.hpp"

namespace earshot::test {

TEST_CASE("the FFT equals the plain DFT, and its inverse undoes it") {
    for (const size_t size : {32, 64, 128, 1024}) {
        CAPTURE(size);
        const Samples signal = noise(size, uint32_t(size));
        RealFft fft(size);
        const Spectrum spectrum = fft.forward(signal);
        double worst = 0;
        for (size_t bin = 0; bin < spectrum.bins(); ++bin) {
            std::complex<double> sum;
            for (size_t n = 0; n < size; ++n) {
                sum += double(signal[n]) * std::polar(1.0, -2 * pi * double(bin * n) / double(size));
            }
            worst = std::max(worst, std::abs(sum - spectrum[bin]));
        }
        CHECK(worst < 2e-6 * std::sqrt(size));
        CHECK(errorDb(signal, fft.inverse(spectrum)) < -125);
    }
}

TEST_CASE("so does an FFT that is long enough to be done in blocks") {
    for (const size_t size : {size_t{1} << 19U, size_t{1} << 20U}) {
        Samples signal(size);
        const std::array<size_t, 5> places = {0, 1, 4099, size / 2 + 77, size - 3};
        for (const size_t place : places) signal[place] = float(1 + place % 7);
        RealFft fft(size);
        const Spectrum spectrum = fft.forward(signal);
        double worst = 0;
        // Densely at the ends, and then by a stride that meets every place in a block.
        for (size_t bin = 0; bin < spectrum.bins(); bin += bin < 5000 || bin > size / 2 - 5000 ? 1 : 37) {
            std::complex<double> sum;
            for (const size_t n : places)
                sum += double(signal[n]) * std::polar(1.0, -2 * pi * double(uint64_t{bin} * n % size) / double(size));
            worst = std::max(worst, std::abs(sum - spectrum[bin]));
        }
        CHECK(worst < 2e-5);
        CHECK(errorDb(signal, fft.inverse(spectrum)) < -125);
    }
}

TEST_CASE("the FFT refuses sizes that it cannot do") {
    for (const size_t size : {size_t{16}, size_t{100}, 2 * RealFft::mostSize}) {
        CHECK_THROWS_AS(RealFft{size}, SettingError);
    }
}

TEST_CASE("the vector functions match the library's") {
    Noise random(1);
    for (int i = 0; i < 2000; ++i) {
        const auto x = float(random.uniform(-80, 80));
        CHECK(simd::exp(simd::splat(x))[0] / std::exp(double(x)) == near(1, 5e-7));
        CHECK(simd::log(simd::splat(std::exp(x)))[0] == near(x, 2e-7 * (2 + std::abs(x))));
        const simd::C4 phasor = simd::unitPhasor(simd::splat(x));
        CHECK(std::abs(std::complex<double>(phasor.re[0], phasor.im[0]) - std::polar(1.0, double(x))) < 2e-5);
    }
}

TEST_CASE("the peak shows a value that is not finite, wherever it is") {
    for (size_t at = 0; at < 7; ++at) {
        CHECK(simd::peak(click(7, at, -3)) == 3);
        CHECK(std::isnan(simd::peak(click(7, at, NAN))));
    }
}

TEST_CASE("minimum phase reflects a zero into the unit circle") {
    RealFft fft(256);
    Samples maximum(256);
    Samples minimum(256);
    maximum[0] = minimum[1] = 0.5F;
    maximum[1] = minimum[0] = 1;
    CHECK(errorDb(minimum, fft.inverse(minimumPhaseSpectrum(fft.forward(maximum).logMagnitude(), fft))) < -110);
}

TEST_CASE("an octave pyramid keeps a tone and its timing in any excerpt, and removes what no longer fits") {
    const Samples low = tone(9000, 0.09);
    for (const size_t first : {0, 1001}) {
        OctavePyramid pyramid({std::span(low).subspan(first), int64_t(first)});
        const auto [samples, start] = pyramid.halved(2);
        const Samples expected = tone(2250, 0.36);
        CHECK(errorDb(std::span(expected).subspan(500, 1500), samples.subspan(size_t(500 - start), 1500)) < -110);
    }
    const Samples high = tone(9000, 0.31);
    OctavePyramid pyramid({high});
    CHECK(toDb(simd::peak(pyramid.halved(1).samples.subspan(500, 3000))) < -115);
}

TEST_CASE("resampling keeps a tone and its timing, and removes what no longer fits") {
    for (const double ratio : {48000. / 44100, 0.5, 2.0}) {
        CAPTURE(ratio);
        const Samples result = resample(tone(4000, 0.2), ratio);
        CHECK(result.size() == size_t(std::lround(4000 * ratio)));
        const Samples expected = tone(result.size(), 0.2 / ratio);
        CHECK(errorDb(std::span(expected).subspan(500, 1000), std::span(result).subspan(500, 1000)) < -90);
    }
    const Samples aliased = resample(tone(4000, 0.3), 0.5);
    CHECK(toDb(simd::peak(std::span(aliased).subspan(500, 1000))) < -90);
}

} // namespace earshot::test
