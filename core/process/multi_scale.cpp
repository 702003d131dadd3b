#include "process/multi_scale.hpp"

#include <algorithm>
#include <memory>

namespace earshot::process {
namespace {

/// Eq. 14, with its index scaled by xi: as printed, it would widen the window.
Window shrunkWindow(const Geometry& geometry, size_t layer) {
    const Window own = Window::hannOf(geometry.windowLengths[layer]);
    return {own.shape, geometry.fftSize, geometry.hop, true};
}

class LayerTransformer {
public:
    LayerTransformer(const std::vector<SharedSound>& layers, const Geometry& geometry, const TimeMap& time,
                     Transformation transformation, FftCache& ffts)
        : time_(time), hop_(int64_t(geometry.hop)),
          transformation_(std::move(transformation)), frame_{{},
                                                             Frame(layers[0]->channels(), Spectrum(geometry.fftSize))} {
        for (size_t layer = 0; layer < layers.size(); ++layer) {
            const auto centreOf = [this](int64_t frame) { return time_.inputAt(frame * hop_); };
            analyses_.emplace_back(layers[layer], shrunkWindow(geometry, layer), ffts,
                                   Analysis::Options{0, 0, centreOf});
        }
    }

    void transform(int64_t index, std::span<Frame> results) {
        frame_.layers.clear();
        for (Analysis& analysis : analyses_) frame_.layers.push_back(&analysis.at(index));
        for (size_t channel = 0; channel < frame_.sum.size(); ++channel) {
            const Spectrum::Sink sum = frame_.sum[channel].sink();
            views_.clear();
            for (const Frame* layer : frame_.layers) views_.push_back((*layer)[channel].view());
            const std::span<const Spectrum::View> views = views_;
            for (size_t bin = 0, end = frame_.sum[channel].re.size(); bin < end; bin += simd::lanes) {
                simd::C4 total{};
                for (const Spectrum::View& view : views) total = total + view.load(bin);
                sum.store(bin, total);
            }
        }
        frame_.sample = index * hop_;
        frame_.inputHop = time_.inputAt(frame_.sample) - time_.inputAt(frame_.sample - hop_);
        frame_.atAttack = time_.holdsAttack(frame_.sample);
        transformation_(frame_, results);
    }

private:
    TimeMap time_;
    int64_t hop_;
    Transformation transformation_;
    std::vector<Analysis> analyses_;
    LayeredFrame frame_;
    std::vector<Spectrum::View> views_;
};

} // namespace

Geometry Geometry::of(Scales scales, double rateHz, double ratio) {
    // Table 2 and section 5.2 hold for 44.1 kHz, where this is 512 samples.
    const size_t unit = Window::hann(12, std::min(rateHz, 768000.0)).fftSize;
    std::vector<size_t> lengths = {4 * unit};
    if (scales == Scales::Full) lengths = {unit, 4 * unit, 16 * unit};
    if (scales == Scales::Fast) lengths = {2 * unit, 4 * unit, 8 * unit};
    // Squared Hann windows overlap evenly at a third too. A real stretch takes that, and still analyses at about a
    // quarter.
    size_t hop = lengths.front() / (ratio >= 1.25 && lengths.front() >= 256 ? 3 : 4);
    for (double left = ratio; left < 0.7 && hop % 2 == 0; left *= 2) hop /= 2;
    return {rateHz, lengths.back(), hop, lengths};
}

SharedSound transformLayers(const std::vector<SharedSound>& layers, const Geometry& geometry, const TimeMap& time,
                            int64_t length, Transformation transformation, FftCache& ffts) {
    std::vector<Window> windows;
    for (size_t layer = 0; layer < layers.size(); ++layer) windows.push_back(shrunkWindow(geometry, layer));
    const auto transformer =
        std::make_shared<LayerTransformer>(layers, geometry, time, std::move(transformation), ffts);
    return synthesiseLayers(
        layers[0]->channels(), length, windows, ffts,
        [transformer](int64_t frame, std::span<Frame> results) { transformer->transform(frame, results); });
}

} // namespace earshot::process
