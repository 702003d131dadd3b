#include "response/trim.hpp"

#include "dsp/shapes.hpp"
#include "dsp/simd.hpp"
#include "dsp/units.hpp"

#include <complex>

namespace earshot {
namespace {

constexpr size_t bassBlock = 32;

/// Sums of blocks: a crude low-pass copy that makes single bass frequencies cheap to measure.
Samples blockSums(std::span<const float> samples) {
    Samples sums(samples.size() / bassBlock);
    for (size_t block = 0; block < sums.size(); ++block) {
        simd::F4 sum = {};
        for (size_t i = 0; i < bassBlock; i += simd::lanes) sum += simd::load(&samples[block * bassBlock + i]);
        sums[block] = simd::sum(sum);
    }
    return sums;
}

/// |H| at four frequencies, given in radians a value.
simd::F4 magnitudes(std::span<const float> values, simd::F4 radians, float gain) {
    const simd::C4 turn = simd::unitPhasor(radians);
    simd::C4 sum{};
    for (const float value : values) sum = sum * turn + simd::C4{simd::splat(value * gain), {}};
    return simd::sqrt(simd::norm(sum));
}

} // namespace

TrimSpan::TrimSpan(const Trim& trim, double rateHz, size_t origin, size_t fileSamples) {
    const auto samplesIn = [&](double ms) { return size_t(std::llround(ms * rateHz / 1000)); };
    if (trim.leadInMs) {
        first = ptrdiff_t(origin) - ptrdiff_t(samplesIn(*trim.leadInMs));
        fadeIn = std::min(samplesIn(trim.fadeMs.value_or(0)), samplesIn(*trim.leadInMs) / 2);
    }
    count = trim.lengthSamples.value_or(size_t(ptrdiff_t(fileSamples) - first));
    const ptrdiff_t afterOrigin = first + ptrdiff_t(count) - ptrdiff_t(origin) - 1;
    if (afterOrigin < 0) {
        throw InputError(format("a length of %zu samples ends before the origin, which is %td samples in. "
                                "Choose a shorter lead-in or a greater length",
                                count, ptrdiff_t(origin) - first));
    }
    fadeOut = std::min(samplesIn(trim.fadeMs.value_or(0)), size_t(afterOrigin));
}

Samples TrimSpan::cut(const Timeline& timeline) const {
    Samples samples = timeline.cut(first, count);
    const auto rise = [](size_t i, size_t length) { return float(cosineFade(double(i) / double(length))); };
    for (size_t i = 0; i < fadeIn; ++i) samples[i] *= rise(i, fadeIn);
    for (size_t i = 0; i < fadeOut; ++i) samples[count - 1 - i] *= rise(i, fadeOut);
    return samples;
}

bool losesStart(const Timeline& timeline, ptrdiff_t first, std::span<const float> kept, double rateHz) {
    if (first <= timeline.first()) return false;
    const Samples lost = timeline.cut(timeline.first(), size_t(first - timeline.first()));
    const double keptEnergy = simd::energy(kept);
    if (simd::energy(lost) > 1e-4 * keptEnergy) return true;
    if (keptEnergy == 0) return false;

    const simd::F4 radians = simd::F4{25, 50, 100, 200} * float(2 * pi * bassBlock / rateHz);
    const auto gain = float(1 / std::sqrt(keptEnergy)); // Levels become relative to the spectrum's rms.
    const simd::F4 level = simd::max(magnitudes(blockSums(kept), radians, gain), simd::splat(0.1F));
    const simd::F4 error = magnitudes(blockSums(lost), radians, gain) / level;
    return std::max({error[0], error[1], error[2], error[3]}) > 0.12F;
}

} // namespace earshot
