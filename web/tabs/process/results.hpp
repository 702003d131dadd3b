#pragma once

#include "document/document.hpp"
#include "jobs/export_job.hpp"
#include "tabs/process/outcome.hpp"

#include <span>
#include <vector>

namespace earshot {

/// The results of a whole outcome as new responses, named and framed after those in `document` that they were made
/// from. Channels of one part follow each other.
std::vector<Response> responsesFrom(const Outcome& outcome, const Document& document);

/// Writes each of these parts of a whole outcome as a WAV file with all its channels.
ExportJob downloadOf(const Outcome& outcome, std::span<const Outcome::Part> parts, const Document& document);

} // namespace earshot
