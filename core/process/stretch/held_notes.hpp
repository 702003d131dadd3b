#pragma once

#include "process/multi_scale/transform.hpp"

namespace earshot::process {

/// Stretches one layer under the geometry's window.
using StretchPlainly = std::function<SharedSound(const SharedSound& input, const Geometry& geometry, int64_t length)>;

/// Earshot's own. Low notes a few hertz apart beat within any window that suits the rest of the music, and come out
/// rough. So the bass is stretched again under a far longer window, which takes the place of `stretched` in each band
/// that holds two partials, for as long as the input is much sparser under it.
SharedSound withHeldNotes(const SharedSound& stretched, const SharedSound& input, double rateHz, double ratio,
                          const StretchPlainly& stretchPlainly, FftCache& ffts);

} // namespace earshot::process
