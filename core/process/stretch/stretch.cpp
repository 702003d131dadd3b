#include "process/stretch/stretch.hpp"

#include "process/multi_scale/input_layers.hpp"
#include "process/multi_scale/phase_locking.hpp"
#include "process/stream/rate_change.hpp"
#include "process/stretch/attacks.hpp"
#include "process/stretch/formants.hpp"
#include "process/stretch/held_notes.hpp"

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

} // namespace

SharedSound stretch(const Recording& recording, const SharedSound& input, const StretchSettings& settings,
                    Scales scales, Edition edition, FftCache& ffts) {
    // A pitch shift is a stretch that is then played faster.
    const double pitch = std::exp2(settings.semitones / 12);
    const double ratio = settings.ratio * pitch;
    const auto lengthAt = [&](double factor) {
        return std::max<int64_t>(1, std::llround(double(input->length()) * factor));
    };
    const bool adapts = scales == Scales::Auto && edition == Edition::Earshot;
    const Geometry geometry =
        Geometry::of(adapts ? Scales::Fast : scales, recording.rateHz, ratio, edition).decimated();
    constexpr double secondsBeforeAttack = 0.012;
    constexpr double secondsAfterAttack = 0.06;
    const TimeMap time(ratio,
                       scales == Scales::Plain || edition == Edition::Published ? std::vector<size_t>{}
                                                                                : findAttacks(recording),
                       secondsBeforeAttack * recording.rateHz, secondsAfterAttack * recording.rateHz);
    SharedSound stretched =
        transformLayers(layersFor(geometry, input, ffts), geometry, time, lengthAt(ratio), Vocoder(geometry), ffts);
    if (adapts && ratio != 1) {
        const auto plainly = [&](const SharedSound& bass, const Geometry& own, int64_t length) {
            return transformLayers({bass}, own, {ratio, {}, 0, 0}, length, Vocoder(own), ffts);
        };
        stretched = withHeldNotes(stretched, input, recording.rateHz, ratio, plainly, ffts);
    }
    if (pitch == 1) return stretched;
    const SharedSound shifted = resampled(stretched, pitch, lengthAt(settings.ratio));
    return settings.keepsFormants ? withFormantsRestored(shifted, pitch, recording.rateHz, ffts) : shifted;
}

} // namespace earshot::process
