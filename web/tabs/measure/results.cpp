#include "results.hpp"

namespace earshot {

std::optional<measure::Findings> findingsOf(const Response& response) {
    return hasFindings(response) ? std::optional(measure::Findings::from(response.tabSettings.of(measureTabKey)))
                                 : std::nullopt;
}

std::vector<Response> responsesOf(const MeasuredTake& take, const std::string& name) {
    std::vector<Response> responses;
    for (size_t channel = 0; channel < take.channels.size(); ++channel) {
        const auto& [impulse, findings] = take.channels[channel];
        if (!take.channels[channel].isUsable()) continue;
        const measure::Faults& faults = findings.faults;
        const char* fault =
            faults.clipped ? " (clipped)" : (faults.cutOff ? " (cut off)" : (faults.any() ? " (dropout)" : ""));
        Response& response = responses.emplace_back(
            Response::of(channelName(name, channel, take.channels.size()) + fault, impulse, take.arrivals[channel]));
        response.tabSettings.set(measureTabKey, findings.record());
    }
    return responses;
}

std::string freeName(const Document& document, const std::string& wanted) {
    const size_t digits = wanted.find_last_not_of("0123456789") + 1;
    const std::string stem = digits < wanted.size() ? wanted.substr(0, digits) : wanted + " ";
    std::string name = wanted;
    const auto isTaken = [&](const Response& each) { return (each.name + " ").starts_with(name + " "); };
    for (double number = parseNumber(wanted.substr(digits, 9)).value_or(1);
         std::any_of(document.responses.begin(), document.responses.end(), isTaken);)
        name = stem + format("%.0f", ++number);
    return name;
}

} // namespace earshot
