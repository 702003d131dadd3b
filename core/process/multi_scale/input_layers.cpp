#include "process/multi_scale/input_layers.hpp"

#include "dsp/shapes.hpp"
#include "process/separate/transience_layers.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace earshot::process {
namespace {

/// Rises from silence at both ends, smoothly enough that a sound with no treble gains none there.
SharedSound faded(SharedSound sound, double fadeSamples) {
    Reader reader(std::move(sound));
    const int64_t length = reader.sound().length();
    return blocksOf(reader.sound().channels(), length,
                    [reader, length, fadeSamples](size_t channel, int64_t from, std::span<float> block) mutable {
                        reader.addTo(block, channel, from, 1);
                        if (double(std::min(from, length - from - int64_t(block.size()))) >= fadeSamples) return;
                        const auto rise = [&](int64_t at) { return cosineFade(double(at) / fadeSamples); };
                        for (int64_t at = from; float& sample : block) {
                            sample *= float(rise(at) * rise(length - at));
                            ++at;
                        }
                    });
}

} // namespace

std::vector<SharedSound> layersFor(Scales scales, const SharedSound& input, double rateHz, FftCache& ffts) {
    if (scales == Scales::Plain) return {input};
    std::vector<SharedSound> layers = splitIntoLayers(input, rateHz, ffts);
    const Window window = Window::hann(24, rateHz);
    Samples ofSteady(window.paddedBins());
    Samples ofMiddle(ofSteady.size());
    for (size_t bin = 0; bin < ofSteady.size(); ++bin) {
        const double hz = double(bin) * rateHz / double(window.fftSize);
        // Vibrato moves a high partial across many bins of the longest window, which smears it. Up there, partials lie
        // far enough apart for the middle one.
        ofSteady[bin] = float(std::clamp(2 - 2 * hz / Geometry::steadyTopHz, 0.0, 1.0));
        // The beats of a low chord pass for onsets, and the middle window cannot tell its notes apart. Half of that
        // layer's bass goes back; all of it would blunt a kick drum.
        ofMiddle[bin] = float(0.5 * std::clamp(2 - hz / 300, 0.0, 1.0));
    }
    const SharedSound bass =
        synthesise(input->channels(), input->length(), window, ffts,
                   [middle = Analysis(layers[1], window, ffts, {}), steady = Analysis(layers[2], window, ffts, {}),
                    ofSteady, ofMiddle](int64_t frame, Frame& result) mutable {
                       applyGains(steady.at(frame), ofSteady, result);
                       for (size_t channel = 0; channel < result.size(); ++channel)
                           addWithGains(middle.at(frame)[channel], ofMiddle, result[channel]);
                   });
    const SharedSound steady = faded(bass, 0.04 * rateHz);
    return {layers[0], sumOf({{layers[1]}, {layers[2]}, {steady, -1}}), steady};
}

} // namespace earshot::process
