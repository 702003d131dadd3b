#pragma once

#include "process/recording.hpp"

#include <vector>

namespace earshot::process {

/// Finds the samples at which the energy rises abruptly, by the cumulative sum (CUSUM) test on the changes of its level
/// (Cappé, section 4.2).
std::vector<size_t> findEvents(const Recording& recording);

} // namespace earshot::process
