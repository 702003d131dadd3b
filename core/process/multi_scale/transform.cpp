#include "process/multi_scale/transform.hpp"

#include <algorithm>
#include <memory>

namespace earshot::process {
namespace {

/// Eq. 14, with its index scaled by xi: as printed, it would widen the window.
Window shrunkWindow(const Geometry& geometry, size_t layer) {
    const size_t step = layer + 1 == geometry.windowLengths.size() ? geometry.steadySampleStep : 1;
    Samples shape = Window::hannOf(geometry.windowLengths[layer] / step).shape;
    simd::scale(shape, float(std::sqrt(step))); // So that a tone keeps its level.
    return {std::move(shape), geometry.fftSize / step / geometry.binStep(layer), geometry.hop, true, step};
}

void addSpectrum(const Spectrum& part, Spectrum& sum) {
    const Spectrum::View from = part.view();
    const Spectrum::View before = sum.view();
    const Spectrum::Sink to = sum.sink();
    for (size_t bin = 0, end = part.re.size(); bin < end; bin += simd::lanes)
        to.store(bin, before.load(bin) + from.load(bin));
}

/// The same frame in a transform twice as long, to about 0.1 % if its window fills no more than half of its own.
/// `mirror` is 1 for the real parts, which are even about 0 Hz, and -1 for the imaginary ones.
void doubleBins(const Samples& from, float mirror, Samples& to) {
    // A window in the middle turns every other bin's sign, which the filter's taps and these signs allow for.
    constexpr simd::F4 signs = {1, -1, 1, -1};
    const size_t last = from.size() - simd::lanes;
    const float* own = from.data();
    float* twice = to.data();
    for (size_t bin = 0; bin < last; bin += simd::lanes) {
        const auto at = [&](int offset) {
            if (bin > 0 || offset >= 0) return simd::load(own + bin + offset);
            return offset == -1 ? simd::F4{mirror * own[1], own[0], own[1], own[2]}
                                : simd::F4{mirror * own[2], mirror * own[1], own[0], own[1]};
        };
        const simd::F4 even = at(0) * signs;
        const simd::F4 odd =
            ((at(1) - at(0)) * 150.F + (at(2) - at(-1)) * 25.F + (at(3) - at(-2)) * 3.F) * (signs / 256.F);
        simd::store(twice + 2 * bin, __builtin_shufflevector(even, odd, 0, 4, 1, 5));
        simd::store(twice + 2 * bin + simd::lanes, __builtin_shufflevector(even, odd, 2, 6, 3, 7));
    }
    simd::store(twice + 2 * last, simd::F4{own[last]});
}

class LayerTransformer {
public:
    LayerTransformer(const std::vector<SharedSound>& layers, const std::vector<Window>& windows,
                     const Geometry& geometry, const TimeMap& time, Transformation transformation, FftCache& ffts)
        : time_(time), hop_(int64_t(geometry.hop)),
          transformation_(std::move(transformation)), frame_{{},
                                                             Frame(layers[0]->channels(), Spectrum(geometry.fftSize))} {
        for (size_t layer = 0; layer < layers.size(); ++layer) {
            const auto centreOf = [this](int64_t frame) { return time_.inputAt(frame * hop_); };
            const int64_t earlier = windows[layer].firstFrame() - windows.back().firstFrame();
            analyses_.emplace_back(layers[layer], windows[layer], ffts, Analysis::Options{0, earlier, centreOf});
        }
    }

    void transform(int64_t index, std::span<Frame> results) {
        frame_.layers.clear();
        for (Analysis& analysis : analyses_) frame_.layers.push_back(&analysis.at(index));
        for (size_t channel = 0; channel < frame_.sum.size(); ++channel) addUp(channel);
        frame_.sample = index * hop_;
        frame_.inputHop = time_.inputAt(frame_.sample) - time_.inputAt(frame_.sample - hop_);
        frame_.atAttack = time_.holdsAttack(frame_.sample);
        transformation_(frame_, results);
    }

private:
    void addUp(size_t channel) {
        Spectrum& sum = frame_.sum[channel];
        const auto layers = std::span(frame_.layers);
        if (layers.size() == 1) {
            sum = (*layers[0])[channel];
            return;
        }
        Spectrum& shorter = (*layers[0])[channel].fftSize < sum.fftSize ? coarse_ : sum;
        shorter = (*layers[0])[channel];
        addSpectrum((*layers[1])[channel], shorter);
        if (&shorter != &sum) {
            doubleBins(shorter.re, 1, sum.re);
            doubleBins(shorter.im, -1, sum.im);
        }
        addSpectrum((*layers[2])[channel], sum);
    }

    TimeMap time_;
    int64_t hop_;
    Transformation transformation_;
    std::vector<Analysis> analyses_;
    LayeredFrame frame_;
    Spectrum coarse_{0};
};

} // namespace

Geometry Geometry::of(Scales scales, double rateHz, double ratio) {
    // Table 2 and section 5.2 hold for 44.1 kHz, where this is 512 samples.
    const size_t unit = Window::hann(12, std::min(rateHz, highestWindowRateHz)).fftSize;
    std::vector<size_t> lengths = {4 * unit};
    if (scales == Scales::Full) lengths = {unit, 4 * unit, 16 * unit};
    if (scales == Scales::Fast) lengths = {2 * unit, 4 * unit, 8 * unit};
    // Squared Hann windows overlap evenly at a third too. A real stretch takes that, and still analyses at about a
    // quarter.
    size_t hop = lengths.front() / (ratio >= 1.25 && lengths.front() >= 256 ? 3 : 4);
    for (double left = ratio; left < 0.7 && hop % 2 == 0; left *= 2) hop /= 2;
    return {rateHz, lengths.back(), hop, lengths};
}

Geometry Geometry::thinned() const {
    if (windowLengths.size() == 1) return *this;
    Geometry thin = *this;
    constexpr double leastRateHz = 4.5 * steadyTopHz;
    while (std::min(rateHz, highestWindowRateHz) >= 2 * leastRateHz * double(thin.steadySampleStep))
        thin.steadySampleStep *= 2;
    if (4 * windowLengths[1] <= fftSize) thin.shortBinStep = 2;
    return thin;
}

SharedSound transformLayers(const std::vector<SharedSound>& layers, const Geometry& geometry, const TimeMap& time,
                            int64_t length, Transformation transformation, FftCache& ffts) {
    std::vector<Window> windows;
    for (size_t layer = 0; layer < layers.size(); ++layer) windows.push_back(shrunkWindow(geometry, layer));
    const auto transformer =
        std::make_shared<LayerTransformer>(layers, windows, geometry, time, std::move(transformation), ffts);
    return synthesiseLayers(
        layers[0]->channels(), length, windows, ffts,
        [transformer](int64_t frame, std::span<Frame> results) { transformer->transform(frame, results); });
}

} // namespace earshot::process
