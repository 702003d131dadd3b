#include "model/results.hpp"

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
            Response& response = responses.emplace_back(original != nullptr ? *original : Response{});
            response.name = channelName(resultName(outcome, part, document), channel, part.channels.size());
            response.impulse = part.channels[channel];
            response.peak = simd::peak(response.impulse->samples);
            response.decays = original != nullptr && original->decays;
            response.microphone.reset();
            response.patches.clear();
            const auto moved = [&](double sample) {
                return std::min(sample * outcome.task.recipe.ratio(), double(response.impulse->samples.size() - 1));
            };
            response.arrival = moved(response.arrival);
            response.framing.setExactOrigin(moved(response.framing.exactOrigin()));
            response.framing.fftSize = 0;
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
