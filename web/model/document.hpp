#pragma once

#include "jobs/open_job.hpp"
#include "spectrogram/settings.hpp"

namespace earshot {

using ResponseId = uint32_t;

constexpr size_t traceColours = 10;

struct Response {
    ResponseId id = 0;
    std::string name;
    SharedImpulse impulse;
    /// The first arrival as it was found. Time axes count from it, so they hold still while the origin moves.
    size_t arrival = 0;
    Framing framing;
    /// An index into the theme's colours.
    size_t colour = 0;
    bool visible = true;
    bool inverted = false;
    double offsetDb = 0;
    float peak = 0;
    /// Whether it looks like an impulse response. Otherwise it is a recording, and time counts from its start.
    bool decays = true;
    /// The other channel of a stereo file.
    std::optional<ResponseId> partner;
    spectrogram::Preset preset = spectrogram::Preset::Room;
    std::vector<spectrogram::Patch> patches;

    bool canBeSmoothed() const { return impulse->samples.size() <= Impulse::mostSamples; }
    double seconds() const { return double(impulse->samples.size()) / impulse->rateHz; }
    double gain() const;
    Source source() const { return {impulse, framing, gain()}; }
    double msAt(size_t sample) const { return double(sample) * 1000 / impulse->rateHz; }
    double originMs() const { return msAt(framing.origin); }
    /// Moves the origin to the nearest sample of the response.
    void setOriginMs(double ms);

    bool operator==(const Response&) const = default;
};

/// All that undo covers. It is cheap to copy, because samples are shared.
struct Document {
    std::vector<Response> responses;
    SmoothingSettings smoothing;
    /// The spectrogram's, and the one that it is compared with.
    std::array<spectrogram::Method, 2> methods = {{{}, {spectrogram::MethodKind::Fixed}}};
    /// Frequency plots show each response's difference to this one.
    std::optional<ResponseId> reference;

    const Response* find(std::optional<ResponseId> id) const;
    Response* find(std::optional<ResponseId> id);
    std::vector<const Response*> visible() const;

    /// Appends the response under a name and, while they last, a colour of its own.
    void add(ResponseId id, OpenedResponse opened);
    void remove(ResponseId id);

    bool operator==(const Document&) const = default;
};

} // namespace earshot
