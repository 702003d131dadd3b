#pragma once

#include "dsp/fft.hpp"
#include "share/archive.hpp"
#include "share/snapshot.hpp"

#include <optional>
#include <vector>

namespace earshot {

/// The two records that links and workspace files are made of: docs/saved-formats.md.

constexpr size_t mostSavedResponses = 4096;

/// Everything but the samples. Responses name theirs by its place in `impulses`, which was read first.
void transferManifest(Archive& archive, Snapshot& snapshot, const std::vector<SharedImpulse>& impulses);
void transferSmoothing(Archive& archive, SmoothingSettings& smoothing);

/// Writes an impulse losslessly, but for the samples of a measured one: those are returned, to follow without a copy.
ByteView writeImpulse(Archive& archive, const Impulse& impulse);
/// The same with measured samples trimmed and compressed. A recording has no origin.
void writePackedImpulse(Archive& archive, const Impulse& impulse, std::optional<size_t> origin, FftCache& ffts);

/// Reads impulses, within a budget of samples: a few bytes can ask for millions.
class ImpulseReader {
public:
    ImpulseReader(size_t mostSamples, FftCache& ffts) : samplesLeft_(mostSamples), ffts_(ffts) {}
    SharedImpulse read(Archive& archive);

private:
    void spend(size_t samples);

    size_t samplesLeft_;
    FftCache& ffts_;
};

/// What an impulse takes from that budget.
size_t decodedSamples(const Impulse& impulse);

} // namespace earshot
