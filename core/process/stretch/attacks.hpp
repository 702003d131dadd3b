#pragma once

#include "process/recording.hpp"

#include <vector>

namespace earshot::process {

/// Finds the samples at which sharp attacks begin. The detector is Earshot's own.
std::vector<size_t> findAttacks(const Recording& recording);

} // namespace earshot::process
