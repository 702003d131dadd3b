#pragma once

#include "share/snapshot.hpp"

#include <map>

namespace earshot::v1 {

/// The keys that version 2 has for the three tabs of version 1.
enum Tab : TabKey { ResponsesTab = 1, SpectrogramTab = 2, ProcessTab = 3 };

/// Turns the numbers of version 1's view into the tabs' settings and views.
void applyView(const std::map<size_t, double>& values, Snapshot& snapshot);

} // namespace earshot::v1
