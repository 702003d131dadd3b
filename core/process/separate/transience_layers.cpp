#include "process/separate/transience_layers.hpp"

#include "dsp/units.hpp"
#include "process/separate/sliding_window.hpp"

#include <algorithm>
#include <functional>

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
          sumOverTime_(detection.averagedFrames, window.paddedBins()),
          leastOverTime_(detection.comparedFrames, window.paddedBins()), now_(window.paddedBins()), sums_(now_),
          past_(now_), ceiling_(now_), detected_(now_) {}

    void operator()(int64_t frame, Frame& result) {
        const Frame& own = frames_.at(frame);
        powerOf(own, now_);
        smoothPast();
        detect();
        const auto release = float(fromDb(detection_.releaseDb));
        constexpr float leastCeiling = 1.6e-5F; // The paper's epsilon: -96 dB.
        constexpr float mostCeiling = 1e4F;     // On steady sound it would grow without bound.
        const std::span now(now_);
        const std::span ceilings(ceiling_);
        const std::span past(past_);
        const std::span detected(detected_);
        for (size_t bin = 0; bin < now.size(); bin += simd::lanes) {
            const F4 risen = simd::min(release * simd::load(&ceilings[bin]), simd::splat(mostCeiling));
            const F4 ceiling = simd::load(&detected[bin]) > 0 ? simd::min(simd::load(&past[bin]), risen)
                                                              : simd::max(risen, simd::splat(leastCeiling));
            simd::store(&ceilings[bin], ceiling);
            const F4 magnitude = simd::load(&now[bin]) + 1e-30F;
            simd::store(&now[bin], 1.F - simd::min(ceiling, magnitude) / magnitude); // Eq. 13.
        }
        applyGains(own, now_, result);
    }

private:
    /// Eqs. 9 and 10. Turns `now_` from powers into magnitudes.
    void smoothPast() {
        simd::scale(sums_, 1 / float(detection_.averagedFrames));
        leastOverTime_.push(sums_, past_);
        const std::span now(now_);
        for (size_t bin = 0; bin < now.size(); bin += simd::lanes)
            simd::store(&now[bin], simd::sqrt(simd::load(&now[bin])));
        sumOverTime_.push(now, sums_);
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
    Sliding<std::plus<>> sumOverTime_;
    Sliding<Least> leastOverTime_;
    Samples now_;
    /// Of the magnitudes before this frame.
    Samples sums_;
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
