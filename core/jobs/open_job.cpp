#include "jobs/open_job.hpp"

#include "io/read_file.hpp"
#include "response/examples.hpp"
#include "response/origin.hpp"
#include "share/link.hpp"
#include "share/workspace_file.hpp"

namespace earshot {
namespace {

std::string channelName(const std::string& name, size_t channel, size_t channels) {
    if (channels == 1) return name;
    return name + (channels == 2 ? (channel == 0 ? " L" : " R") : format(" %zu", channel + 1));
}

Opened responsesOf(Decoded decoded, const std::string& name) {
    Opened opened{{}, std::move(decoded.warnings)};
    auto& channels = decoded.audio.channels;
    for (size_t channel = 0; channel < channels.size(); ++channel) {
        Impulse impulse{decoded.audio.rateHz, std::move(channels[channel])};
        const size_t arrival = findFirstArrival(impulse);
        const bool decays = decaysFrom(impulse, arrival);
        opened.responses.push_back(
            Response::of(channelName(name, channel, channels.size()), std::move(impulse), arrival, decays));
    }
    return opened;
}

} // namespace

Opened OpenJob::run(Engine& engine) const {
    if (isWorkspace(file.bytes)) return {{}, {}, readWorkspace(file.bytes, engine.ffts())};
    // A full link can be longer than a command line, so it may come in a file.
    const std::string_view text = asText(file.bytes);
    const bool holdsLink = text.starts_with("#es") || text.starts_with("http") || text.starts_with("file:");
    if (holdsLink && !findFragment(text).empty()) return {{}, {}, readLink(text, engine.ffts())};
    return responsesOf(readFile(file.bytes), fileStem(file.name));
}

Opened ExampleJob::run(Engine& engine) const {
    if (example == Example::Tone) {
        Opened tone = responsesOf({examples::toneOnset(), {}}, "Simulated tone onset");
        tone.responses.front().decays = false; // It does, but it stands for music.
        return tone;
    }
    if (example == Example::Comb) return responsesOf({examples::combFilter(), {}}, "Simulated comb filter");
    return responsesOf({examples::loudspeakersInRoom(engine.ffts()), {}}, "Simulated room");
}

} // namespace earshot
