// RealFft on KissFFT's scalar form, for processors that its SIMD form does not support.
#include "dsp/fft.hpp"

#include <cassert>
#include <kiss_fftr.h>

namespace earshot {

struct RealFft::Plan {
    struct Direction {
        Direction(size_t size, int inverse) {
            size_t bytes = 0;
            kiss_fftr_alloc(int(size), inverse, nullptr, &bytes);
            memory.resize(bytes);
            config = kiss_fftr_alloc(int(size), inverse, memory.data(), &bytes);
        }
        std::vector<char> memory;
        kiss_fftr_cfg config;
    };

    explicit Plan(size_t size) : forward(size, 0), inverse(size, 1), bins(size / 2 + 1) {}

    Direction forward;
    Direction inverse;
    std::vector<kiss_fft_cpx> bins;
};

RealFft::RealFft(size_t size) : size_(checkedFftSize(size)), plan_(std::make_unique<Plan>(size)) {}
RealFft::~RealFft() = default;

Spectrum RealFft::forward(const Samples& signal) {
    assert(signal.size() == size_);
    kiss_fftr(plan_->forward.config, signal.data(), plan_->bins.data());
    Spectrum spectrum(size_);
    for (size_t bin = 0; bin < spectrum.bins(); ++bin) {
        spectrum.re[bin] = plan_->bins[bin].r;
        spectrum.im[bin] = plan_->bins[bin].i;
    }
    return spectrum;
}

Samples RealFft::inverse(const Spectrum& spectrum) {
    assert(spectrum.fftSize == size_);
    const float gain = 1 / float(size_);
    for (size_t bin = 0; bin < spectrum.bins(); ++bin) {
        plan_->bins[bin] = {spectrum.re[bin] * gain, spectrum.im[bin] * gain};
    }
    Samples signal(size_);
    kiss_fftri(plan_->inverse.config, plan_->bins.data(), signal.data());
    return signal;
}

} // namespace earshot
