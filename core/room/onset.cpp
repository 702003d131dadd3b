#include "room/onset.hpp"

#include "dsp/simd.hpp"

#include <algorithm>

namespace earshot::room {

void requireCourseInTime(const Impulse& impulse) {
    if (impulse.sketch() != nullptr)
        throw InputError("a short link holds a smoothed curve, and no decay. Ask the sender for the full link");
    if (impulse.curve() != nullptr)
        throw InputError("a curve has no decay. Open the impulse response that it was made from, or measure one");
    if (simd::peak(impulse.samples) == 0) throw InputError("it is silent: every sample is zero. Check the measurement");
}

std::span<const float> soundOf(const Impulse& impulse) {
    const Samples& samples = impulse.samples;
    const float least = simd::peak(samples) / 10;
    const auto first =
        std::find_if(samples.begin(), samples.end(), [&](float sample) { return std::abs(sample) >= least; });
    const auto end = std::find_if(samples.rbegin(), samples.rend(), [](float sample) { return sample != 0; }).base();
    return {&*first, size_t(end - first)};
}

} // namespace earshot::room
