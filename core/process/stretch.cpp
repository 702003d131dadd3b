#include "process/stretch.hpp"

#include "dsp/resample.hpp"
#include "process/layers.hpp"
#include "process/peaks.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

namespace earshot::process {
namespace {

/// The phase-locked vocoder: each peak's phase makes up for the difference between the two hops.
class Vocoder {
public:
    explicit Vocoder(const Geometry& geometry) : hop_(int64_t(geometry.hop)), peaks_(geometry), voice_(geometry) {}

    void operator()(const LayeredFrame& frame, std::span<Frame> results) {
        peaks_.find(frame);
        radians_ = peaks_.frequencies();
        simd::scale(radians_, float(hop_ - frame.inputHop));
        // An attack is sharp only with its own phases. A note that sounds on through it keeps the ones it has.
        const auto isNew = [&](size_t bin) {
            float balance = 0;
            for (const Frame* layer : frame.layers) {
                for (const Spectrum& channel : *layer)
                    balance += (channel.re[bin] * channel.re[bin] + channel.im[bin] * channel.im[bin]) *
                               (layer == frame.layers.back() ? -1.F : 1.F);
            }
            return balance > 0;
        };
        voice_.advance(peaks_, radians_, frame.atAttack ? isNew : std::function<bool(size_t)>());
        for (size_t layer = 0; layer < results.size(); ++layer) voice_.turn(*frame.layers[layer], results[layer]);
    }

private:
    int64_t hop_;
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

std::vector<SharedSound> layersFor(Scales scales, const SharedSound& input, double rateHz, FftCache& ffts) {
    if (scales == Scales::Plain) return {input};
    std::vector<SharedSound> layers = splitIntoLayers(input, rateHz, ffts);
    const Window window = Window::hann(24, rateHz);
    Samples treble(window.paddedBins());
    Samples bass(treble.size());
    for (size_t bin = 0; bin < treble.size(); ++bin) {
        const double hz = double(bin) * rateHz / double(window.fftSize);
        // Vibrato moves a high partial across many bins of the longest window, which smears it. Up there, partials lie
        // far enough apart for the middle one.
        treble[bin] = float(std::clamp(hz / 600 - 1, 0.0, 1.0));
        // The beats of a low chord pass for onsets, and the middle window cannot tell its notes apart. Half of that
        // layer's bass goes back; all of it would blunt a kick drum.
        bass[bin] = float(0.5 * std::clamp(2 - hz / 300, 0.0, 1.0));
    }
    const SharedSound moved = synthesise(
        input->channels(), input->length(), window, ffts,
        [middle = Analysis(layers[1], window, ffts, {}), steady = Analysis(layers[2], window, ffts, {}), treble,
         bass](int64_t frame, Frame& result) mutable {
            applyGains(steady.at(frame), treble, result);
            for (size_t channel = 0; channel < result.size(); ++channel) {
                const Spectrum& own = middle.at(frame)[channel];
                for (size_t bin = 0; bin < bass.size(); bin += simd::lanes)
                    result[channel].store(bin, result[channel].load(bin) - own.load(bin) * simd::load(&bass[bin]));
            }
        });
    return {layers[0], sumOf({{layers[1]}, {moved}}), sumOf({{layers[2]}, {moved, -1}})};
}

SharedSound stretch(const Recording& recording, const SharedSound& input, const StretchSettings& settings,
                    Scales scales, FftCache& ffts) {
    // A pitch shift is a stretch that is then played faster.
    const double pitch = std::exp2(settings.semitones / 12);
    const double ratio = settings.ratio * pitch;
    const auto lengthAt = [&](double factor) {
        return std::max<int64_t>(1, std::llround(double(input->length()) * factor));
    };
    const Geometry geometry = Geometry::of(scales, recording.rateHz, ratio);
    const TimeMap time(ratio, scales == Scales::Plain ? std::vector<size_t>{} : findAttacks(recording),
                       0.012 * recording.rateHz, 0.06 * recording.rateHz);
    const SharedSound stretched = transformLayers(layersFor(scales, input, recording.rateHz, ffts), geometry, time,
                                                  lengthAt(ratio), Vocoder(geometry), ffts);
    return pitch == 1 ? stretched : resampled(stretched, pitch, lengthAt(settings.ratio));
}

} // namespace earshot::process
