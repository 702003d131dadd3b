#include "process/layers.hpp"

#include "dsp/units.hpp"

#include <algorithm>

namespace earshot::process {
namespace {

using simd::F4;

/// A column of Table 1. Its lengths hold for 44.1 kHz, so the window is given in time.
struct Detection {
    double windowMs;
    size_t averagedFrames;
    size_t comparedFrames;
    double riseDb;
    size_t neighbours;
    double releaseDb;
};

class TransientExtractor {
public:
    TransientExtractor(const SharedSound& input, const Window& window, const Detection& detection, FftCache& ffts)
        : frames_(input, window, ffts, {}), detection_(detection), bins_(window.bins()),
          magnitudes_(detection.averagedFrames * window.paddedBins()),
          averages_(detection.comparedFrames * window.paddedBins()), now_(window.paddedBins()), past_(now_),
          ceiling_(now_), detected_(now_) {}

    void operator()(int64_t frame, Frame& result) {
        const Frame& own = frames_.at(frame);
        powerOf(own, now_);
        smoothPast();
        detect();
        const auto release = float(fromDb(detection_.releaseDb));
        constexpr float leastCeiling = 1.6e-5F; // The paper's epsilon: -96 dB.
        constexpr float mostCeiling = 1e4F;     // On steady sound it would grow without bound.
        for (size_t bin = 0; bin < now_.size(); bin += simd::lanes) {
            const F4 risen = simd::min(release * simd::load(&ceiling_[bin]), simd::splat(mostCeiling));
            const F4 ceiling = simd::load(&detected_[bin]) > 0 ? simd::min(simd::load(&past_[bin]), risen)
                                                               : simd::max(risen, simd::splat(leastCeiling));
            simd::store(&ceiling_[bin], ceiling);
            const F4 magnitude = simd::load(&now_[bin]) + 1e-30F;
            simd::store(&now_[bin], 1.F - simd::min(ceiling, magnitude) / magnitude); // Eq. 13.
        }
        applyGains(own, now_, result);
    }

private:
    /// Eqs. 9 and 10. Turns `now_` from powers into magnitudes.
    void smoothPast() {
        const size_t width = now_.size();
        for (size_t bin = 0; bin < width; bin += simd::lanes) {
            F4 sum = {};
            for (size_t at = bin; at < magnitudes_.size(); at += width) sum += simd::load(&magnitudes_[at]);
            F4 least = sum / float(detection_.averagedFrames);
            simd::store(&averages_[count_ % detection_.comparedFrames * width + bin], least);
            for (size_t at = bin; at < averages_.size(); at += width)
                least = simd::min(least, simd::load(&averages_[at]));
            simd::store(&past_[bin], least);
            const F4 magnitude = simd::sqrt(simd::load(&now_[bin]));
            simd::store(&now_[bin], magnitude);
            simd::store(&magnitudes_[count_ % detection_.averagedFrames * width + bin], magnitude);
        }
        ++count_;
    }

    /// Eq. 12: a rise counts where it spans enough neighbouring bins.
    void detect() {
        const auto rise = float(fromDb(detection_.riseDb));
        size_t run = 0;
        for (size_t bin = 0; bin < bins_; ++bin) {
            run = now_[bin] > rise * past_[bin] ? run + 1 : 0;
            detected_[bin] = run > detection_.neighbours ? 1 : 0;
            if (run == detection_.neighbours + 1) std::fill_n(&detected_[bin + 1 - run], run, 1.F);
        }
    }

    Analysis frames_;
    Detection detection_;
    size_t bins_;
    size_t count_ = 0;
    /// Rings of the latest frames.
    Samples magnitudes_;
    Samples averages_;
    Samples now_;
    /// The paper's Omega and tau.
    Samples past_;
    Samples ceiling_;
    Samples detected_;
};

} // namespace

std::vector<SharedSound> splitIntoLayers(const SharedSound& input, double rateHz, FftCache& ffts) {
    std::vector<SharedSound> layers = {input};
    for (const Detection& detection : {Detection{3, 20, 24, 5, 9, 0.7}, Detection{12, 38, 38, 1, 4, 2}}) {
        const SharedSound rest = layers.back();
        const Window window = Window::hann(detection.windowMs, rateHz);
        layers.back() = synthesise(rest->channels(), rest->length(), window, ffts,
                                   TransientExtractor(rest, window, detection, ffts));
        layers.push_back(sumOf({{rest}, {layers.back(), -1}}));
    }
    return layers;
}

} // namespace earshot::process
