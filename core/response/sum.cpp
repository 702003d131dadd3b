#include "response/sum.hpp"

#include "base/text.hpp"
#include "dsp/resample.hpp"
#include "response/delay.hpp"

#include <algorithm>

namespace earshot {
namespace {

double startSecondsOf(const Source& part) { return part.impulse->startSeconds + part.delaySeconds; }

/// With the same frequency response: at a higher rate, more samples share each sound's area.
Samples gatedAtRate(const Source& part, double rateHz) {
    const Impulse& impulse = *part.impulse;
    Samples samples = Timeline(frame(impulse, part.framing), part.framing.origin, impulse.samples.size())
                          .cut(0, impulse.samples.size());
    if (impulse.rateHz == rateHz) return samples;
    samples = resample(samples, rateHz / impulse.rateHz);
    simd::scale(samples, float(impulse.rateHz / rateHz));
    return samples;
}

} // namespace

Impulse sumOf(std::span<const Source> parts, FftCache& ffts) {
    if (parts.size() < 2) throw InputError("a sum needs at least two responses");
    Impulse sum{0, {}, parts[0].impulse->startSeconds};
    double endSeconds = sum.startSeconds;
    for (const Source& part : parts) {
        sum.rateHz = std::max(sum.rateHz, part.impulse->rateHz);
        endSeconds =
            std::max(endSeconds, startSecondsOf(part) + double(part.impulse->samples.size()) / part.impulse->rateHz);
    }
    // By whole samples, so that parts on the first one's grid need no interpolation.
    for (const Source& part : parts)
        sum.startSeconds -=
            std::max(0.0, std::ceil((sum.startSeconds - startSecondsOf(part)) * sum.rateHz - 1e-6)) / sum.rateHz;
    if (const double seconds = endSeconds - sum.startSeconds; seconds * sum.rateHz > double(Impulse::mostSamples)) {
        throw InputError(format("the sum would last %.0f s, which is more than %zu samples. Use shorter responses that "
                                "start at about the same time",
                                seconds, Impulse::mostSamples));
    }

    for (const Source& part : parts) {
        Source placed{std::make_shared<const Impulse>(Impulse{sum.rateHz, gatedAtRate(part, sum.rateHz)}), {}};
        placed.delaySeconds = std::max(0.0, startSecondsOf(part) - sum.startSeconds);
        const SharedImpulse delayed = withDelayInSamples(placed, ffts).impulse;
        sum.samples.resize(std::max(sum.samples.size(), delayed->samples.size()));
        for (size_t i = 0; i < delayed->samples.size(); ++i) sum.samples[i] += float(part.gain) * delayed->samples[i];
    }
    return sum;
}

} // namespace earshot
