#pragma once

#include "response/engine.hpp"
#include "share/snapshot.hpp"

namespace earshot::report {

/// One HTML page about the shown responses, which needs no script and no other file. `link` may be empty.
std::string writePage(const Snapshot& snapshot, const std::string& link, Engine& engine);

} // namespace earshot::report
