#pragma once

#include "document/document.hpp"
#include "jobs/measure_job.hpp"

namespace earshot {

constexpr TabKey measureTabKey = 4;

/// What was found when it was measured, if Earshot measured it.
std::optional<measure::Findings> findingsOf(const Response& response);
inline bool hasFindings(const Response& response) { return !response.tabSettings.of(measureTabKey).empty(); }

/// A response for each channel that holds more than noise. The name says so if it has a fault.
std::vector<Response> responsesOf(const MeasuredTake& take, const std::string& name);

/// `wanted` if no response's name starts with it, and else with the next number that is free.
std::string freeName(const Document& document, const std::string& wanted);

} // namespace earshot
