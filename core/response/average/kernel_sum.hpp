#pragma once

#include "response/average/average.hpp"
#include "response/average/band.hpp"
#include "response/average/block_tree.hpp"

namespace earshot {

template <size_t Parts> using Trees = std::array<const BlockTree*, Parts>;

/// The average around one point under the Gaussian or the Hann kernel, at a cost that hardly grows with its width.
///
/// One part is a magnitude's power, summed to about 1e-4 of itself even beside a cliff of 120 dB. Two parts are a
/// complex value, summed to about 1e-5 of the local rms level.
template <size_t Parts> Value<Parts> kernelAverage(const Trees<Parts>& trees, const Bands& bands, double centreBin);

} // namespace earshot
