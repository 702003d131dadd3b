#include "share/document.hpp"

#include "dsp/units.hpp"

#include <utility>

namespace earshot {

Response Response::of(std::string name, Impulse impulse, double arrival, bool decays) {
    constexpr size_t mostNameBytes = 1000;
    name.resize(std::min(name.size(), mostNameBytes));
    Response response;
    response.name = singleLine(name);
    response.arrival = arrival;
    response.framing.setExactOrigin(arrival);
    response.peak = simd::peak(impulse.samples);
    response.decays = decays;
    response.impulse = std::make_shared<const Impulse>(std::move(impulse));
    return response;
}

double Response::gain() const { return fromDb(offsetDb) * (inverted ? -1 : 1); }

void Response::setOriginMs(double ms) {
    const double samples = std::round(ms * impulse->rateHz / 10) / 100;
    framing.setExactOrigin(std::clamp(samples, 0.0, double(impulse->samples.size() - 1)));
}

std::string channelName(const std::string& name, size_t channel, size_t channels) {
    if (channels == 1) return name;
    return name + (channels == 2 ? (channel == 0 ? " L" : " R") : format(" %zu", channel + 1));
}

std::string pairName(std::string channel) {
    // A second copy of a file has its number after the side.
    const size_t end = channel.ends_with(')') ? std::min(channel.rfind(" ("), channel.size()) : channel.size();
    const std::string_view stem = std::string_view(channel).substr(0, end);
    if (stem.ends_with(" L") || stem.ends_with(" R")) channel.erase(end - 2, 2);
    return channel;
}

void pairIfStereo(Response& left, Response& right) {
    const std::string both = pairName(left.name);
    if (left.name != channelName(both, 0, 2) || right.name != channelName(both, 1, 2)) return;
    left.partner = right.id;
    right.partner = left.id;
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

double Document::calibrationInOffsetDb(const Response& response) const {
    const auto levelDb = [](const Response& each) {
        return toDb(each.peak) + each.impulse->calibrationDb + each.offsetDb;
    };
    // What it was aligned to lies at its level without an offset of its own. After a small trim, that is itself.
    const auto distanceDb = [&](const Response& other) {
        return std::abs(levelDb(other) - levelDb(response)) + std::abs(other.offsetDb);
    };
    const Response* target = &response;
    for (const Response& other : responses) {
        if (distanceDb(other) < distanceDb(*target)) target = &other;
    }
    return scaleGapDb(*target->impulse, *response.impulse);
}

Source Document::asSamples(const Response& response) const {
    return {response.impulse, response.framing, response.gain() * fromDb(-calibrationInOffsetDb(response)),
            response.unsmoothed};
}

std::vector<ResponseId> Document::visibleIds() const {
    std::vector<ResponseId> ids;
    for (const Response* response : visible()) ids.push_back(response->id);
    return ids;
}

std::vector<const Response*> Document::channelsOf(const Response& response) const {
    const Response* partner = find(response.partner);
    if (partner == nullptr || partner == &response || !partner->visible) return {&response};
    return partner->id < response.id ? std::vector{partner, &response} : std::vector{&response, partner};
}

bool Document::hasSketches() const {
    return std::any_of(responses.begin(), responses.end(),
                       [](const Response& each) { return each.impulse->sketch.has_value(); });
}

bool Document::hasOnlySketches() const {
    return std::all_of(responses.begin(), responses.end(),
                       [](const Response& each) { return each.impulse->sketch.has_value(); });
}

void Document::add(Response added) {
    if (!added.decays) added.preset = spectrogram::Preset::Music;
    const std::string stem = added.name;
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
