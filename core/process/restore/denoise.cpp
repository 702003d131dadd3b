#include "process/restore/denoise.hpp"

#include "process/stream/mix_strategies.hpp"

#include <memory>

namespace earshot::process {
namespace {

using simd::F4;

Samples reciprocals(Samples values) {
    for (float& value : values) value = 1 / value;
    return values;
}

/// Ephraim and Malah's rule, with the a priori ratio from their decision-directed estimate.
class Suppressor {
public:
    explicit Suppressor(const Samples& noise) : perNoise_(reciprocals(noise)), kept_(noise.size()) {}

    /// Turns each bin's power into its gain.
    void toGains(Samples& power) {
        constexpr float memory = 0.98F;
        for (size_t bin = 0; bin < power.size(); bin += simd::lanes) {
            const F4 posterior =
                simd::min(simd::load(&power[bin]) * simd::load(&perNoise_[bin]), simd::splat(1e12F)) + 1e-9F;
            const F4 prior = memory * simd::load(&kept_[bin]) + (1 - memory) * simd::max(posterior - 1.F, F4{});
            const F4 gain =
                simd::min(ephraimMalahGain(simd::max(prior, simd::splat(0.003F)), posterior), simd::splat(1));
            simd::store(&kept_[bin], gain * gain * posterior);
            simd::store(&power[bin], gain);
        }
    }

private:
    Samples perNoise_;
    /// The last frame's estimate of the signal, over the noise.
    Samples kept_;
};

/// The rule, and then a Wiener gain from its result. Analysing that result afresh removes much of its musical noise.
SharedSound suppressTwice(const SharedSound& input, const Window& window, const Samples& noise,
                          std::shared_ptr<Scores> scores, FftCache& ffts) {
    // The first pass runs ahead of the second by a window, and by a batch of frames at each of three steps.
    const auto noisy = std::make_shared<Analysis>(input, window, ffts, Analysis::Options{16});
    const SharedSound first =
        synthesise(input->channels(), input->length(), window, ffts,
                   [noisy, rule = Suppressor(noise), gains = Samples()](int64_t frame, Frame& result) mutable {
                       const Frame& own = noisy->at(frame);
                       powerOf(own, gains);
                       rule.toGains(gains);
                       applyGains(own, gains, result);
                   });
    return synthesise(input->channels(), input->length(), window, ffts,
                      [noisy, pilot = Analysis(first, window, ffts, {}), perNoise = reciprocals(noise),
                       scores = std::move(scores), gains = Samples(),
                       errors = Samples()](int64_t frame, Frame& result) mutable {
                          powerOf(pilot.at(frame), gains);
                          const Frame& own = noisy->at(frame);
                          for (size_t bin = 0; bin < gains.size(); bin += simd::lanes) {
                              const F4 ratio = simd::load(&gains[bin]) * simd::load(&perNoise[bin]);
                              simd::store(&gains[bin], ratio / (1.F + ratio));
                          }
                          applyGains(own, gains, result);
                          if (!scores) return;
                          // Stein's estimate of the error: what was removed, plus the gain. His factor of 2 holds for a
                          // fixed gain. This one follows the noise, which lets more of it through.
                          powerOf(own, errors);
                          for (size_t bin = 0; bin < gains.size(); bin += simd::lanes) {
                              const F4 gain = simd::load(&gains[bin]);
                              simd::store(&errors[bin], (1.F - gain) * (1.F - gain) * simd::load(&errors[bin]) *
                                                                simd::load(&perNoise[bin]) +
                                                            3.5F * gain);
                          }
                          scores->add(errors);
                      });
}

/// Cappé's 3.3: the gain comes from the mean periodogram of three half-length windows within the frame.
SharedSound suppressCoarsely(const SharedSound& input, const Window& window, const NoiseProfile& noise,
                             FftCache& ffts) {
    Window half = Window::hannOf(window.shape.size() / 2);
    half.fftSize = window.fftSize;
    half.hop = window.hop;
    return synthesise(input->channels(), input->length(), window, ffts,
                      [whole = Analysis(input, window, ffts, {}), halves = Analysis(input, half, ffts, {2, 2}),
                       rule = Suppressor(noise.under(half)), gains = Samples(),
                       power = Samples()](int64_t frame, Frame& result) mutable {
                          gains.assign(result[0].re.size(), 0);
                          for (const int64_t each : {frame - 1, frame, frame + 1}) {
                              powerOf(halves.at(each), power);
                              for (size_t bin = 0; bin < gains.size(); ++bin) gains[bin] += power[bin] * (1.F / 3);
                          }
                          rule.toGains(gains);
                          applyGains(whole.at(frame), gains, result);
                      });
}

} // namespace

SharedSound denoise(const Recording& recording, const SharedSound& input, const NoiseProfile& noise,
                    const Resolving& resolving, const std::vector<size_t>& events, FftCache& ffts) {
    const double rateHz = recording.rateHz;
    const bool switched = resolving.method == MixMethod::Switched;
    const Strategy strategy =
        switched ? switchedAt(events, rateHz) : strategyFor(resolving, byLeastError, recording, ffts);
    const auto processor = [&](const Window& window, std::shared_ptr<Scores> scores) {
        if (switched && &window == &strategy.windows.front()) return suppressCoarsely(input, window, noise, ffts);
        return suppressTwice(input, window, noise.under(window), std::move(scores), ffts);
    };
    return processAtResolutions(processor, strategy, rateHz, ffts);
}

} // namespace earshot::process
