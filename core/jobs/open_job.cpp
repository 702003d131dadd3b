#include "jobs/open_job.hpp"

#include "io/text/encoding.hpp"
#include "response/curve_impulse.hpp"
#include "response/examples.hpp"
#include "response/origin.hpp"
#include "share/link.hpp"
#include "share/workspace_file.hpp"

namespace earshot {
namespace {

/// A full link can be longer than a command line, so it may come in a text file. Empty for any other file.
std::string linkIn(ByteView file) {
    const auto text = file.size() <= 8 * mostLinkCharacters ? TextFile::of(file) : std::nullopt;
    if (!text) return {};
    std::string link;
    text->forEachLine([&](const TextFile::Line& line) {
        const std::string_view words = trim(line.text);
        if (link.empty() && !words.starts_with("#es") && !words.starts_with("http") && !words.starts_with("file:"))
            return words.empty();
        link.append(words).push_back('\n');
        return true;
    });
    return findFragment(link).empty() ? "" : link;
}

Opened responsesOf(Decoded decoded, const std::string& name) {
    Opened opened{{}, std::move(decoded.warnings)};
    auto& channels = decoded.audio.channels;
    for (size_t channel = 0; channel < channels.size(); ++channel) {
        opened.responses.push_back(responseOfChannel(channelName(name, channel, channels.size()),
                                                     {decoded.audio.rateHz, std::move(channels[channel])}));
    }
    return opened;
}

Response responseOfMeasurement(Measurement measurement, FftCache& ffts) {
    Impulse& impulse = measurement.impulse;
    if (impulse.curve) impulse = impulseOf(std::move(*impulse.curve), ffts);
    const size_t arrival = impulse.curve ? originOfCurve(impulse) : findFirstArrival(impulse);
    const double laterMs = 1000 * (double(arrival) - double(measurement.gateOrigin)) / impulse.rateHz;
    Response response = Response::of(measurement.name, std::move(impulse), arrival, true);
    response.visible = !measurement.isCalibration;
    if (const auto& gate = measurement.gate) { // Its ends stay where they were, counted from our origin.
        const auto hundredths = [](double ms) { return std::round(100 * ms) / 100; };
        response.offeredGate = Gate{gateBeforeSetting.clamp(hundredths(gate->beforeMs + laterMs)),
                                    gateAfterSetting.clamp(hundredths(gate->afterMs - laterMs))};
    }
    return response;
}

Opened measurementsOf(Decoded decoded, const std::string& name, FftCache& ffts) {
    Opened opened{{}, std::move(decoded.warnings), std::move(decoded.notes)};
    for (Measurement& measurement : decoded.measurements) {
        if (trim(measurement.name).empty()) measurement.name = name;
        opened.responses.push_back(responseOfMeasurement(std::move(measurement), ffts));
    }
    if (decoded.microphone) {
        // Its own name is the microphone's serial number.
        opened.microphone = responseOfMeasurement(
            {"Microphone of " + name, {.samples = {}, .curve = std::move(decoded.microphone)}, {}, 0, true}, ffts);
    }
    return opened;
}

} // namespace

Response responseOfChannel(std::string name, Impulse impulse) {
    const size_t arrival = findFirstArrival(impulse);
    const bool decays = decaysFrom(impulse, arrival);
    return Response::of(std::move(name), std::move(impulse), arrival, decays);
}

Opened OpenJob::run(Engine& engine) const {
    if (isWorkspace(file.bytes)) return {.snapshot = readWorkspace(file.bytes, engine.ffts())};
    if (const std::string link = linkIn(file.bytes); !link.empty()) return {.snapshot = readLink(link, engine.ffts())};
    try {
        Decoded decoded = readFile(file.bytes, file.name, hints);
        const std::string name = fileStem(file.name);
        return decoded.measurements.empty() ? responsesOf(std::move(decoded), name)
                                            : measurementsOf(std::move(decoded), name, engine.ffts());
    } catch (Unanswered& unanswered) {
        return {.question = std::move(unanswered.question)};
    }
}

Opened ExampleJob::run(Engine& engine) const {
    if (example == Example::Tone || example == Example::Noisy) {
        Opened music = example == Example::Tone ? responsesOf({examples::toneOnset()}, "Simulated tone onset")
                                                : responsesOf({examples::noisyRecording()}, "Simulated recording");
        for (Response& channel : music.responses) channel.decays = false; // Even if it does, it stands for music.
        return music;
    }
    if (example == Example::Comb) return responsesOf({examples::combFilter(), {}}, "Simulated comb filter");
    return responsesOf({examples::loudspeakersInRoom(engine.ffts()), {}}, "Simulated room");
}

} // namespace earshot
