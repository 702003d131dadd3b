#include "model/document.hpp"

#include "dsp/units.hpp"

#include <utility>

namespace earshot {

double Response::gain() const { return fromDb(offsetDb) * (inverted ? -1 : 1); }

void Response::setOriginMs(double ms) {
    framing.origin =
        size_t(std::clamp(std::round(ms * impulse->rateHz / 1000), 0.0, double(impulse->samples.size() - 1)));
}

const Response* Document::find(std::optional<ResponseId> id) const {
    const auto found =
        std::find_if(responses.begin(), responses.end(), [&](const auto& each) { return each.id == id; });
    return found == responses.end() ? nullptr : &*found;
}

Response* Document::find(std::optional<ResponseId> id) { return const_cast<Response*>(std::as_const(*this).find(id)); }

std::vector<const Response*> Document::visible() const {
    std::vector<const Response*> shown;
    for (const Response& response : responses) {
        if (response.visible) shown.push_back(&response);
    }
    return shown;
}

void Document::add(ResponseId id, OpenedResponse opened) {
    Response added;
    added.id = id;
    added.arrival = added.framing.origin = opened.arrival;
    added.peak = opened.peak;
    added.decays = opened.decays;
    if (!opened.decays) added.preset = spectrogram::Preset::Music;
    added.impulse = std::make_shared<const Impulse>(std::move(opened.impulse));

    const std::string stem = singleLine(opened.name);
    added.name = stem;
    const auto sameName = [&](const Response& other) { return other.name == added.name; };
    for (int copy = 2; std::any_of(responses.begin(), responses.end(), sameName); ++copy) {
        added.name = stem + format(" (%d)", copy);
    }

    std::array<size_t, traceColours> uses{};
    for (const Response& other : responses) ++uses[other.colour];
    added.colour = size_t(std::min_element(uses.begin(), uses.end()) - uses.begin());
    responses.push_back(std::move(added));
}

void Document::remove(ResponseId id) {
    std::erase_if(responses, [&](const Response& response) { return response.id == id; });
    if (reference == id) reference.reset();
}

} // namespace earshot
