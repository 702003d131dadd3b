#include "process/stretch/stretch.hpp"

#include "dsp/resample.hpp"
#include "process/multi_scale/input_layers.hpp"
#include "process/multi_scale/phase_locking.hpp"
#include "process/stretch/attacks.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

namespace earshot::process {
namespace {

/// The phase-locked vocoder. It rotates each peak by its frequency times the difference between the synthesis hop and
/// the analysis hop.
class Vocoder {
public:
    explicit Vocoder(const Geometry& geometry) : geometry_(geometry), peaks_(geometry), rotator_(geometry) {}

    void operator()(const LayeredFrame& frame, std::span<Frame> results) {
        peaks_.find(frame);
        radians_ = peaks_.frequencies();
        simd::scale(radians_, float(int64_t(geometry_.hop) - frame.inputHop));
        // Not in the paper: an attack stays sharp only with its original phases, so peaks that are stronger in the
        // transient layers than in the steady one are reset. A note that is held through the attack keeps its rotation.
        const auto belongsToAttack = [&](size_t bin) {
            float transientExcess = 0;
            for (size_t layer = 0; layer < results.size(); ++layer) {
                const size_t layerBin = bin / geometry_.binStep(layer);
                for (const Spectrum& channel : *frame.layers[layer]) {
                    const auto power = layerBin < channel.bins() ? float(std::norm(channel[layerBin])) : 0;
                    transientExcess += layer + 1 == results.size() ? -power : power;
                }
            }
            return transientExcess > 0;
        };
        rotator_.advance(peaks_, radians_, frame.atAttack ? belongsToAttack : std::function<bool(size_t)>());
        for (size_t layer = 0; layer < results.size(); ++layer)
            rotator_.rotate(*frame.layers[layer], geometry_.binStep(layer), results[layer]);
    }

private:
    Geometry geometry_;
    Peaks peaks_;
    PhaseRotator rotator_;
    Samples radians_;
};

/// Reads `input` at `step` samples for each one of the result.
SharedSound resampled(SharedSound input, double step, int64_t length) {
    Reader reader(std::move(input));
    return soundFromBlocks(
        reader.sound().channels(), length,
        [reader, step, resampler = Resampler(1 / step), window = Samples()](size_t channel, int64_t from,
                                                                            std::span<float> block) mutable {
            const auto radius = int64_t(resampler.reach());
            const int64_t first = int64_t(double(from) * step) + 1 - radius;
            const int64_t end = int64_t(double(from + int64_t(block.size())) * step) + 1 + radius;
            window.assign(size_t(end - first), 0);
            const int64_t low = std::clamp<int64_t>(first, 0, reader.sound().length());
            const int64_t high = std::clamp<int64_t>(end, low, reader.sound().length());
            if (low < high)
                reader.addTo(std::span(window).subspan(size_t(low - first), size_t(high - low)), channel, low, 1);
            for (size_t i = 0; i < block.size(); ++i) {
                const double position = double(from + int64_t(i)) * step;
                const auto whole = int64_t(position);
                block[i] = resampler.at(&window[size_t(whole + 1 - radius - first)], position - double(whole));
            }
        });
}

} // namespace

SharedSound stretch(const Recording& recording, const SharedSound& input, const StretchSettings& settings,
                    Scales scales, FftCache& ffts) {
    // A pitch shift is a stretch that is then played faster.
    const double pitch = std::exp2(settings.semitones / 12);
    const double ratio = settings.ratio * pitch;
    const auto lengthAt = [&](double factor) {
        return std::max<int64_t>(1, std::llround(double(input->length()) * factor));
    };
    const Geometry geometry = Geometry::of(scales, recording.rateHz, ratio).decimated();
    constexpr double secondsBeforeAttack = 0.012;
    constexpr double secondsAfterAttack = 0.06;
    const TimeMap time(ratio, scales == Scales::Plain ? std::vector<size_t>{} : findAttacks(recording),
                       secondsBeforeAttack * recording.rateHz, secondsAfterAttack * recording.rateHz);
    const SharedSound stretched = transformLayers(layersFor(scales, input, recording.rateHz, ffts), geometry, time,
                                                  lengthAt(ratio), Vocoder(geometry), ffts);
    return pitch == 1 ? stretched : resampled(stretched, pitch, lengthAt(settings.ratio));
}

} // namespace earshot::process
