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

/// The phase-locked vocoder: each peak's phase makes up for the difference between the two hops.
class Vocoder {
public:
    explicit Vocoder(const Geometry& geometry) : geometry_(geometry), peaks_(geometry), voice_(geometry) {}

    void operator()(const LayeredFrame& frame, std::span<Frame> results) {
        peaks_.find(frame);
        radians_ = peaks_.frequencies();
        simd::scale(radians_, float(int64_t(geometry_.hop) - frame.inputHop));
        // An attack is sharp only with its own phases. A note that sounds on through it keeps the ones it has.
        const auto isNew = [&](size_t bin) {
            float balance = 0;
            for (size_t layer = 0; layer < results.size(); ++layer) {
                const size_t own = bin / geometry_.binStep(layer);
                for (const Spectrum& channel : *frame.layers[layer]) {
                    const auto power = own < channel.bins() ? float(std::norm(channel[own])) : 0;
                    balance += layer + 1 == results.size() ? -power : power;
                }
            }
            return balance > 0;
        };
        voice_.advance(peaks_, radians_, frame.atAttack ? isNew : std::function<bool(size_t)>());
        for (size_t layer = 0; layer < results.size(); ++layer)
            voice_.turn(*frame.layers[layer], geometry_.binStep(layer), results[layer]);
    }

private:
    Geometry geometry_;
    Peaks peaks_;
    Voice voice_;
    Samples radians_;
};

/// Reads `input` at `step` samples for each one of the result.
SharedSound resampled(SharedSound input, double step, int64_t length) {
    Reader reader(std::move(input));
    return blocksOf(
        reader.sound().channels(), length,
        [reader, step, resampler = Resampler(1 / step), window = Samples()](size_t channel, int64_t from,
                                                                            std::span<float> block) mutable {
            const auto reach = int64_t(resampler.reach());
            const int64_t first = int64_t(double(from) * step) + 1 - reach;
            const int64_t end = int64_t(double(from + int64_t(block.size())) * step) + 1 + reach;
            window.assign(size_t(end - first), 0);
            const int64_t low = std::clamp<int64_t>(first, 0, reader.sound().length());
            const int64_t high = std::clamp<int64_t>(end, low, reader.sound().length());
            if (low < high)
                reader.addTo(std::span(window).subspan(size_t(low - first), size_t(high - low)), channel, low, 1);
            for (size_t i = 0; i < block.size(); ++i) {
                const double position = double(from + int64_t(i)) * step;
                const auto whole = int64_t(position);
                block[i] = resampler.at(&window[size_t(whole + 1 - reach - first)], position - double(whole));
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
    const Geometry geometry = Geometry::of(scales, recording.rateHz, ratio).thinned();
    const TimeMap time(ratio, scales == Scales::Plain ? std::vector<size_t>{} : findAttacks(recording),
                       0.012 * recording.rateHz, 0.06 * recording.rateHz);
    const SharedSound stretched = transformLayers(layersFor(scales, input, recording.rateHz, ffts), geometry, time,
                                                  lengthAt(ratio), Vocoder(geometry), ffts);
    return pitch == 1 ? stretched : resampled(stretched, pitch, lengthAt(settings.ratio));
}

} // namespace earshot::process
