#pragma once

#include "share/unpacking.hpp"
#include "share/v1/archive.hpp"

namespace earshot::v1 {

SmoothingSettings readSmoothing(Archive& archive);
SharedImpulse readImpulse(Archive& archive, SampleBudget& budget, FftCache& ffts);

} // namespace earshot::v1
