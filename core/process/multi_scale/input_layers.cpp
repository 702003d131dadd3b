#include "process/multi_scale/input_layers.hpp"

#include "dsp/shapes.hpp"
#include "process/separate/transience_layers.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace earshot::process {
namespace {

/// Fades both ends in and out, smoothly enough to add no treble to a sound that has none.
SharedSound faded(SharedSound sound, double fadeSamples) {
    Reader reader(std::move(sound));
    const int64_t length = reader.sound().length();
    return soundFromBlocks(reader.sound().channels(), length,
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

std::vector<SharedSound> layersFor(const Geometry& geometry, const SharedSound& input, FftCache& ffts) {
    if (geometry.windowLengths.size() == 1) return {input};
    const double rateHz = geometry.rateHz;
    std::vector<SharedSound> layers = splitIntoLayers(input, rateHz, geometry.edition, ffts);
    if (geometry.edition == Edition::Published) return layers;
    const Window window = Window::hann(24, rateHz);
    Samples steadyGains(window.paddedBins());
    Samples middleGains(steadyGains.size());
    for (size_t bin = 0; bin < steadyGains.size(); ++bin) {
        const double hz = double(bin) * rateHz / double(window.fftSize);
        // The steady layer's treble moves to the middle layer. Vibrato sweeps a high partial across many bins of the
        // longest window, which smears it, and high partials lie far enough apart for the middle window.
        steadyGains[bin] = float(std::clamp(2 - 2 * hz / Geometry::steadyTopHz, 0.0, 1.0));
        // Half of the middle layer's bass moves to the steady layer. The beats of a low chord are detected as onsets,
        // and the middle window cannot resolve its notes. Moving all of the bass would blunt a kick drum.
        constexpr double bassTopHz = 300;
        middleGains[bin] = float(0.5 * std::clamp(2 - hz / bassTopHz, 0.0, 1.0));
    }
    const SharedSound bass =
        synthesise(input->channels(), input->length(), window, ffts,
                   [middle = Analysis(layers[1], window, ffts, {}), steady = Analysis(layers[2], window, ffts, {}),
                    steadyGains, middleGains](int64_t frame, Frame& result) mutable {
                       applyGains(steady.at(frame), steadyGains, result);
                       for (size_t channel = 0; channel < result.size(); ++channel)
                           addWithGains(middle.at(frame)[channel], middleGains, result[channel]);
                   });
    constexpr double fadeSeconds = 0.04;
    const SharedSound steady = faded(bass, fadeSeconds * rateHz);
    return {layers[0], sumOf({{layers[1]}, {layers[2]}, {steady, -1}}), steady};
}

} // namespace earshot::process
