#include "dsp/convolution.hpp"

#include "dsp/excerpt.hpp"

namespace earshot {

Samples convolve(std::span<const float> signal, std::span<const float> taps, FftCache& ffts) {
    if (signal.size() < taps.size()) std::swap(signal, taps);
    if (taps.empty()) return {};
    Samples result(signal.size() + taps.size() - 1);
    const auto fft = ffts.get(fftSizeFor(std::min(result.size(), 4 * taps.size())));
    const Spectrum filter = paddedSpectrum({taps.begin(), taps.end()}, *fft);
    const size_t hop = fft->size() - taps.size() + 1;
    for (size_t first = 0; first < signal.size(); first += hop) {
        Spectrum block = paddedSpectrum(excerptOf(signal, ptrdiff_t(first), hop), *fft);
        multiply(block, filter);
        const Samples piece = fft->inverse(block);
        const size_t count = std::min(fft->size(), result.size() - first);
        for (size_t i = 0; i < count; ++i) result[first + i] += piece[i];
    }
    return result;
}

} // namespace earshot
