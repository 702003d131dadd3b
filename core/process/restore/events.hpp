#pragma once

#include "process/recording.hpp"

#include <vector>

namespace earshot::process {

/// The samples at which the energy rises abruptly, by the CUSUM test on its level (Cappé, 4.2).
std::vector<size_t> findEvents(const Recording& recording);

} // namespace earshot::process
