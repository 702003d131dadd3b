#include "share/unpacking.hpp"

#include "response/framing.hpp"
#include "share/sketch_code.hpp"

#include <cstring>

namespace earshot {

void requireIntact(bool holds) {
    if (!holds) throw InputError("it holds a value that Earshot never writes, so it is damaged. Get it again");
}

void SampleBudget::spend(size_t samples) {
    if (samples > left_) throw InputError("it would unpack to more than Earshot allows. Ask for fewer responses");
    left_ -= samples;
}

void unpackSketch(Impulse& impulse, Sketch sketch, size_t frames, FftCache& ffts) {
    requireIntact(frames <= Impulse::mostSamples && sketch.origin >= -0.5 && sketch.origin <= double(frames) - 0.5);
    sketch.topHz = impulse.rateHz / 2;
    decodeSketch(sketch);
    const auto fft = ffts.get(fftSizeFor(2 * frames));
    const size_t origin = nearestSample(sketch.origin);
    Spectrum spectrum = sketch.spectrum(fft->size());
    if (keepsPhase(sketch.smoothing.mode) && sketch.extent.value_or(Extent{}).hasPhase)
        spectrum.delay(sketch.origin - double(origin));
    impulse.samples = Timeline(fft->inverse(spectrum), origin, frames).cut(0, frames);
    impulse.form = std::move(sketch);
}

Samples samplesOfFloats(ByteView floats) {
    Samples samples(floats.size() / sizeof(float));
    std::memcpy(samples.data(), floats.data(), samples.size() * sizeof(float));
    return samples;
}

} // namespace earshot
