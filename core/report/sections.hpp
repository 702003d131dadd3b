#pragma once

#include "document/document.hpp"
#include "response/engine.hpp"

namespace earshot::report {

// The parts of a report, as HTML. Each is empty if the document has nothing for it.

/// The shown responses, and how they are adjusted.
std::string responseSection(const Document& document, Engine& engine);
/// Decay and modes over all shown positions, and the reflections and the spectrogram of `main`.
std::string roomSections(const Document& document, const Response& main, Engine& engine);
/// Each shown correction, with its verification.
std::string filterSections(const Document& document, Engine& engine);

} // namespace earshot::report
