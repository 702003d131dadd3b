#include "io/read_file.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/wav_reader.hpp"

#include "dsp/simd.hpp"

#include <algorithm>

namespace earshot {
namespace {

void checkSamples(const Samples& samples, size_t channel) {
    constexpr float largestPlausible = 1e20F; // Sums of larger samples could overflow.
    if (simd::peak(samples) <= largestPlausible) return;
    const auto bad =
        std::find_if(samples.begin(), samples.end(), [](float x) { return !(std::abs(x) <= largestPlausible); });
    throw InputError(format("sample %td of channel %zu is %s. Export it again", bad - samples.begin(), channel + 1,
                            std::isfinite(*bad) ? "too large to be audio" : "not finite (NaN or infinity)"));
}

} // namespace

Decoded readFile(ByteView file) {
    if (file.empty()) throw InputError("it is empty. Copy or export it again");
    if (!isWav(file)) throw InputError("its format is unknown. Export the impulse response as a WAV file");
    Decoded decoded = readWav(file);
    const Audio& audio = decoded.audio;
    if (audio.frames() == 0) throw InputError("it is empty: it holds no samples. Export it again");
    if (audio.rateHz < 100 || audio.rateHz > 1e7) {
        throw InputError(format("its header claims a sample rate of %.0f Hz. Export it again", audio.rateHz));
    }
    for (size_t channel = 0; channel < audio.channels.size(); ++channel) checkSamples(audio.channels[channel], channel);
    return decoded;
}

} // namespace earshot
