#pragma once

#include "process/recording.hpp"

#include <vector>

namespace earshot::process {

/// Finds the samples at which the energy rises abruptly, by the cumulative sum (CUSUM) test on the changes of its level
/// (Cappé, section 4.2).
std::vector<size_t> findEvents(const Recording& recording);

/// Those within a part of the recording, counted from its start: the same that the whole has there.
std::vector<size_t> findEventsWithin(const Recording& whole, size_t first, size_t count);

} // namespace earshot::process
