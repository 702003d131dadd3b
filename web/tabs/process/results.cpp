#include "tabs/process/results.hpp"

#include <algorithm>
#include <string>

namespace earshot {
namespace {

const Response* originalOf(const SharedImpulse& impulse, const Document& document) {
    const auto& all = document.responses;
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const Response& each) { return each.impulse == impulse; });
    return found == all.end() ? nullptr : &*found;
}

std::string resultName(const Outcome& outcome, const Outcome::Part& part, const Document& document) {
    const Response* first = originalOf(outcome.task.channels.front(), document);
    const std::string name = first != nullptr ? first->name : "Sound";
    return (part.channels.size() == 2 ? pairName(name) : name) + " " + part.name;
}

} // namespace

std::vector<Response> responsesFrom(const Outcome& outcome, const Document& document) {
    std::vector<Response> responses;
    for (const Outcome::Part& part : outcome.results()) {
        for (size_t channel = 0; channel < part.channels.size(); ++channel) {
            const Response* original = originalOf(outcome.task.channels[channel], document);
            const Response like =
                original != nullptr ? *original : Response::of("", {part.channels[channel]}, Role::Recording);
            const auto moved = [&](double sample) {
                return std::min(sample * outcome.task.recipe.ratio(),
                                double(part.channels[channel]->samples.size() - 1));
            };
            Response& response = responses.emplace_back(
                Response::of(channelName(resultName(outcome, part, document), channel, part.channels.size()),
                             {part.channels[channel], moved(like.arrival)}, like.role));
            response.framing.setExactOrigin(moved(like.framing.exactOrigin()));
            response.framing.gate = like.framing.gate;
            response.offeredGate = like.offeredGate;
            response.borrowedScaleDb = like.borrowedScaleDb;
            response.adjustment = like.adjustment;
            response.adjustment.crossover = {}; // It is in the samples already.
        }
    }
    return responses;
}

ExportJob downloadOf(const Outcome& outcome, std::span<const Outcome::Part> parts, const Document& document) {
    ExportJob job;
    for (const Outcome::Part& part : parts) {
        ExportItem& item = job.items.emplace_back(ExportItem{resultName(outcome, part, document), {}});
        for (const SharedImpulse& channel : part.channels) item.sources.push_back({channel, {}, 1});
    }
    return job;
}

} // namespace earshot
