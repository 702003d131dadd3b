#include "process/stretch/formants.hpp"

#include "dsp/units.hpp"

namespace earshot::process {
namespace {

class FormantFilter {
public:
    FormantFilter(Analysis frames, double pitch, double binHz)
        : frames_(std::move(frames)), pitch_(pitch), binHz_(binHz) {}

    void operator()(int64_t index, Frame& result) {
        const Frame& frame = frames_.at(index);
        powerOf(frame, power_);
        findEnvelope(frame[0].bins());
        // More would lift the noise where the sound has nothing.
        constexpr double mostLogGain = 24 / dbPerNeper;
        gains_.assign(power_.size(), 0);
        double before = 0;
        double after = 1e-30;
        for (size_t bin = 0; bin < envelope_.size(); ++bin) {
            const size_t source = std::min(size_t(std::lround(double(bin) * pitch_)), envelope_.size() - 1);
            gains_[bin] = std::exp(
                float(std::clamp<double>((envelope_[source] - envelope_[bin]) / 2, -mostLogGain, mostLogGain)));
            before += power_[bin];
            after += power_[bin] * gains_[bin] * gains_[bin];
        }
        simd::scale(gains_, float(std::sqrt(before / after)));
        applyGains(frame, gains_, result);
    }

private:
    /// ln power on straight lines between the partials: the bins that no stronger neighbour's skirt covers.
    void findEnvelope(size_t bins) {
        constexpr double skirtDbPerHz = 0.1;
        const auto skirt = float(2 * skirtDbPerHz / dbPerNeper * binHz_ / pitch_);
        levels_.resize(power_.size());
        for (size_t bin = 0; bin < power_.size(); bin += simd::lanes)
            simd::store(&levels_[bin], simd::log(simd::load(&power_[bin]) + 1e-20F));
        envelope_.assign(levels_.data(), levels_.data() + bins);
        for (size_t bin = 1; bin < bins; ++bin) envelope_[bin] = std::max(envelope_[bin], envelope_[bin - 1] - skirt);
        for (size_t bin = bins - 1; bin-- > 0;) envelope_[bin] = std::max(envelope_[bin], envelope_[bin + 1] - skirt);
        // Below the lowest partial the envelope is unknown, and is held.
        const float leastLevel = *std::max_element(envelope_.begin(), envelope_.end()) - float(2 * 30 / dbPerNeper);
        std::optional<size_t> last;
        for (size_t bin = 0; bin < bins; ++bin) {
            if (levels_[bin] < envelope_[bin] || (!last && levels_[bin] < leastLevel)) continue;
            for (size_t between = last.value_or(0); between < bin; ++between)
                envelope_[between] =
                    last ? std::lerp(levels_[*last], levels_[bin], float(between - *last) / float(bin - *last))
                         : levels_[bin];
            last = bin;
        }
    }

    Analysis frames_;
    double pitch_;
    double binHz_;
    Samples power_;
    Samples levels_;
    Samples envelope_;
    Samples gains_;
};

} // namespace

SharedSound withFormantsRestored(const SharedSound& shifted, double pitch, double rateHz, FftCache& ffts) {
    const Window window = Window::hann(46, rateHz);
    return synthesise(shifted->channels(), shifted->length(), window, ffts,
                      FormantFilter(Analysis(shifted, window, ffts, {}), pitch, rateHz / double(window.fftSize)));
}

} // namespace earshot::process
