#include "process/separate/jigsaw_refinement.hpp"

#include <algorithm>
#include <vector>

namespace earshot::process {
namespace {

using simd::F4;

struct Pass {
    double windowMs;
    /// How far the means reach. That across bins is less in the bass, where drums are narrow.
    size_t bins;
    int64_t frames;
    /// The share of the input's power that each layer is granted anyway, so that an empty tile is not final.
    float doubt;
};

/// The means are geometric: a partial that crosses a transient then hardly moves it, and the other way round.
class Refiner {
public:
    Refiner(const SharedSound& input, SharedSound transient, const Window& window, const Pass& pass, FftCache& ffts)
        : pass_(pass), whole_(input, window, ffts, {size_t(pass.frames), pass.frames}),
          transient_(std::move(transient), window, ffts, {0, pass.frames}),
          levels_(window.firstFrame() - pass.frames, size_t(2 * pass.frames + 1),
                  {Samples(window.paddedBins()), Samples(window.paddedBins())}),
          gains_(window.paddedBins()), sums_(window.bins() + 1) {}

    void operator()(int64_t frame, Frame& result) {
        const auto measure = [&](int64_t index, Levels& levels) { measureLevels(index, levels); };
        rows_.clear();
        for (int64_t each = frame - pass_.frames; each <= frame + pass_.frames; ++each)
            rows_.push_back(levels_.at(each, measure).tonal.data());
        meanAcrossBins(levels_.at(frame, measure).transient);
        for (size_t bin = 0; bin < gains_.size(); bin += simd::lanes) {
            F4 tonal = {};
            for (const float* row : rows_) tonal += simd::load(row + bin);
            simd::store(&gains_[bin], 1.F / (1.F + simd::exp(tonal / float(rows_.size()) - simd::load(&gains_[bin]))));
        }
        applyGains(whole_.at(frame), gains_, result);
    }

private:
    /// Logarithms of power.
    struct Levels {
        Samples transient;
        Samples tonal;
    };

    void measureLevels(int64_t frame, Levels& levels) {
        const Frame& transient = transient_.at(frame);
        const Frame& whole = whole_.at(frame);
        for (size_t bin = 0; bin < gains_.size(); bin += simd::lanes) {
            F4 sudden = simd::splat(1e-20F);
            F4 steady = sudden;
            for (size_t channel = 0; channel < whole.size(); ++channel) {
                const simd::C4 all = whole[channel].load(bin);
                const simd::C4 part = transient[channel].load(bin);
                sudden += simd::norm(part) + pass_.doubt * simd::norm(all);
                steady += simd::norm(all - part) + pass_.doubt * simd::norm(all);
            }
            simd::store(&levels.transient[bin], simd::log(sudden));
            simd::store(&levels.tonal[bin], simd::log(steady));
        }
    }

    /// Into `gains_`.
    void meanAcrossBins(const Samples& levels) {
        const size_t bins = sums_.size() - 1;
        for (size_t bin = 0; bin < bins; ++bin) sums_[bin + 1] = sums_[bin] + levels[bin];
        for (size_t bin = 0; bin < bins; ++bin) {
            const size_t reach = std::clamp(bin / 2, pass_.bins / 4, pass_.bins);
            const size_t first = bin - std::min(bin, reach);
            const size_t end = std::min(bin + reach + 1, bins);
            gains_[bin] = float(sums_[end] - sums_[first]) / float(end - first);
        }
    }

    Pass pass_;
    Analysis whole_;
    Analysis transient_;
    Recent<Levels> levels_;
    Samples gains_;
    std::vector<double> sums_;
    std::vector<const float*> rows_;
};

} // namespace

SharedSound refineTransients(const SharedSound& input, SharedSound transient, double rateHz, FftCache& ffts) {
    for (const Pass& pass : {Pass{96, 32, 6, 0.2F}, Pass{24, 8, 12, 0.02F}}) {
        const Window window = Window::hann(pass.windowMs, rateHz);
        transient = synthesise(input->channels(), input->length(), window, ffts,
                               Refiner(input, std::move(transient), window, pass, ffts));
    }
    return transient;
}

} // namespace earshot::process
