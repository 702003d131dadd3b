#pragma once

#include "process/recording.hpp"

#include <vector>

namespace earshot::process {

/// The samples at which sharp attacks begin.
std::vector<size_t> findAttacks(const Recording& recording);

} // namespace earshot::process
