#pragma once

#include "process/recipe.hpp"
#include "process/stream/frames.hpp"

#include <memory>
#include <vector>

namespace earshot::process {

struct Jigsaw {
    SharedSound transient;
    /// The energy of the input, and of the residual after each round. They are complete once `transient` has been read.
    std::vector<std::shared_ptr<double>> energies;
};

/// Jaillet and Torrésani's separation (eqs. 6 to 11): each round gives every super-tile of the residual to the window
/// that has the lower entropy there. All that is not transient is tonal, the last residual included.
Jigsaw separateByEntropy(const SharedSound& input, double rateHz, const JigsawSettings& settings, FftCache& ffts);

} // namespace earshot::process
