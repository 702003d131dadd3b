#pragma once

#include "response/source.hpp"
#include "spectrogram/settings.hpp"

namespace earshot {

using ResponseId = uint32_t;

constexpr size_t traceColours = 10;

/// A microphone's calibration, as it was applied to a response.
struct Microphone {
    std::string name;
    SharedImpulse uncalibrated;

    EARSHOT_FIELDS(Microphone, name, uncalibrated);
};

struct Response {
    /// Makes a response whose origin is the given first arrival, in samples.
    static Response of(std::string name, Impulse impulse, double arrival, bool decays);

    ResponseId id = 0;
    std::string name;
    SharedImpulse impulse;
    /// The first arrival as it was found. Time axes count from it, so they hold still while the origin moves.
    double arrival = 0;
    Framing framing;
    /// An index into the theme's colours.
    size_t colour = 0;
    bool visible = true;
    bool inverted = false;
    double offsetDb = 0;
    float peak = 0;
    /// Whether it looks like an impulse response. Otherwise it is a recording, and time counts from its start.
    bool decays = true;
    /// A curve that is shown as it is, because it was smoothed already or has only a few points.
    bool unsmoothed = false;
    /// The other channel of a stereo file.
    std::optional<ResponseId> partner;
    spectrogram::Preset preset = spectrogram::Preset::Room;
    std::vector<spectrogram::Patch> patches;
    /// The gate that its file had, for the user to turn on.
    std::optional<Gate> offeredGate;
    std::optional<Microphone> microphone;

    bool canBeSmoothed() const { return impulse->samples.size() <= Impulse::mostSamples; }
    size_t arrivalSample() const { return nearestSample(arrival); }
    double seconds() const { return double(impulse->samples.size()) / impulse->rateHz; }
    double gain() const;
    Source source() const { return {impulse, framing, gain(), unsmoothed}; }
    double msAt(double sample) const { return sample * 1000 / impulse->rateHz; }
    double originMs() const { return msAt(framing.exactOrigin()); }
    /// The origin on the measurement's own clock.
    double delayMs() const { return originMs() + 1000 * impulse->startSeconds; }
    /// Moves the origin to the nearest hundredth of a sample within the response.
    void setOriginMs(double ms);

    EARSHOT_FIELDS(Response, id, name, impulse, arrival, framing, colour, visible, inverted, offsetDb, peak, decays,
                   unsmoothed, partner, preset, patches, offeredGate, microphone);
};

/// "Take L" and "Take R" for two channels, and numbers for more.
std::string channelName(const std::string& name, size_t channel, size_t channels);
/// The name that a stereo pair has together, from that of either channel.
std::string pairName(std::string channel);
/// Makes the two partners if their names say that they are one file's left and right.
void pairIfStereo(Response& left, Response& right);

/// All that undo covers. It is cheap to copy, because samples are shared.
struct Document {
    std::vector<Response> responses;
    SmoothingSettings smoothing;
    /// The spectrogram's, and the one that it is compared with.
    std::array<spectrogram::Method, 2> methods = {{{}, {spectrogram::MethodKind::Fixed}}};
    /// Frequency plots show each response's difference to this one.
    std::optional<ResponseId> reference;
    /// For those who open a link.
    std::string note;

    const Response* find(std::optional<ResponseId> id) const;
    Response* find(std::optional<ResponseId> id);
    std::vector<const Response*> visible() const;
    std::vector<ResponseId> visibleIds() const;
    /// The response and, if that is shown, its other channel: left first.
    std::vector<const Response*> channelsOf(const Response& response) const;
    /// For time plots and audio, which hold no calibration: without the part of its offset that only makes up for one,
    /// as after aligning a plain WAV file with a response in dB SPL.
    Source asSamples(const Response& response) const;
    /// The part of the offset that `asSamples` leaves out.
    double calibrationInOffsetDb(const Response& response) const;
    /// Whether any response came from a short link, and whether all did.
    bool hasSketches() const;
    bool hasOnlySketches() const;

    /// Appends the response under a name and, while they last, a colour of its own.
    void add(Response added);
    void remove(ResponseId id);

    EARSHOT_FIELDS(Document, responses, smoothing, methods, reference, note);
};

} // namespace earshot
