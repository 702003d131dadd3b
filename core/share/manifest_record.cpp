#include "share/records.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <vector>

namespace earshot {
namespace {

void transferProfile(Archive& archive, Profile& profile) {
    ProfileKind kind = profile.kind();
    archive.choice(kind, profileKinds);
    if (kind == ProfileKind::Octave) {
        double bands = profile.bandsPerOctave();
        archive.number(bands, bandsPerOctaveSetting);
        profile = Profile::fractionalOctave(bands);
    } else if (kind == ProfileKind::Cycles) {
        std::array cycles = {profile.bassCycles(), profile.trebleCycles()};
        for (double& each : cycles) archive.number(each, cyclesSetting);
        profile = Profile::cycles(cycles[0], cycles[1]);
    } else if (kind == ProfileKind::Custom) {
        std::vector<ProfilePoint> points = profile.points();
        archive.length(points, Profile::mostPoints);
        for (ProfilePoint& point : points) {
            archive.number(point.hz, profilePointSetting);
            archive.number(point.octaves, 1e-5, 100);
        }
        try {
            profile = Profile::custom(std::move(points));
        } catch (const SettingError&) {
            archive.require(false);
        }
    } else {
        profile = Profile::standard(kind);
    }
}

void transferGate(Archive& archive, Gate& gate) {
    archive.number(gate.beforeMs, gateBeforeSetting);
    archive.number(gate.afterMs, gateAfterSetting);
}

void transferPatch(Archive& archive, spectrogram::Patch& patch) {
    spectrogram::Region& region = patch.region;
    for (double* edge : {&region.fromSeconds, &region.toSeconds, &region.lowHz, &region.highHz})
        archive.number(*edge, -1e7, 1e7);
    archive.number(patch.windowMs, spectrogram::windowSetting);
}

/// Responses are numbered from 1 in their order, and 0 is none.
void transferId(Archive& archive, std::optional<ResponseId>& id, size_t count) {
    size_t number = id.value_or(0);
    archive.whole(number, count);
    id = number == 0 ? std::nullopt : std::optional(ResponseId(number));
}

void transferPlace(Archive& archive, SharedImpulse& impulse, const std::vector<SharedImpulse>& impulses) {
    archive.require(!impulses.empty());
    auto place = size_t(std::find(impulses.begin(), impulses.end(), impulse) - impulses.begin());
    archive.whole(place, impulses.size() - 1);
    impulse = impulses[place];
}

void transferResponse(Archive& archive, Response& response, const std::vector<SharedImpulse>& impulses, size_t count) {
    bool gated = response.framing.gate.has_value();
    bool offersGate = response.offeredGate.has_value();
    bool calibrated = response.microphone.has_value();
    archive.flags({&response.visible, &response.inverted, &response.decays, &gated, &offersGate, &calibrated});
    archive.text(response.name);
    transferPlace(archive, response.impulse, impulses);
    const size_t length = response.impulse->samples.size();
    size_t arrival = response.arrivalSample();
    archive.whole(arrival, length - 1);
    response.arrival = double(arrival);
    archive.whole(response.framing.origin, length - 1);
    size_t& fftSize = response.framing.fftSize;
    archive.whole(fftSize, RealFft::mostSize);
    archive.require(fftSize == 0 || (fftSize >= length && fftSize == fftSizeFor(fftSize)));
    archive.whole(response.colour, traceColours - 1);
    archive.number(response.offsetDb, offsetSetting);
    transferId(archive, response.partner, count);
    archive.choice(response.preset, spectrogram::presets);
    archive.length(response.patches, 256);
    for (spectrogram::Patch& patch : response.patches) transferPatch(archive, patch);
    if (gated) transferGate(archive, Archive::present(response.framing.gate));
    if (offersGate) transferGate(archive, Archive::present(response.offeredGate));
    if (calibrated) {
        Microphone& microphone = Archive::present(response.microphone);
        archive.text(microphone.name);
        transferPlace(archive, microphone.uncalibrated, impulses);
        archive.require(microphone.uncalibrated->samples.size() == length);
    }
}

} // namespace

void transferSmoothing(Archive& archive, SmoothingSettings& smoothing) {
    transferProfile(archive, smoothing.profile);
    archive.choice(smoothing.kernel, kernels);
    archive.choice(smoothing.mode, modes);
    archive.choice(smoothing.weighting, weightings);
}

void transferManifest(Archive& archive, Snapshot& snapshot, const std::vector<SharedImpulse>& impulses) {
    ResponseId lastId = 0;
    snapshot.renumber(lastId);
    Document& document = snapshot.document;
    archive.text(document.note);
    transferSmoothing(archive, document.smoothing);
    for (spectrogram::Method& method : document.methods) {
        archive.choice(method.kind, spectrogram::methodKinds);
        archive.number(method.windowMs, spectrogram::windowSetting);
        archive.number(method.alpha, spectrogram::alphaSetting);
    }
    archive.length(document.responses, mostSavedResponses);
    const size_t count = document.responses.size();
    std::map<SharedImpulse, float> peaks;
    for (size_t i = 0; i < count; ++i) {
        Response& response = document.responses[i];
        response.id = ResponseId(i + 1);
        transferResponse(archive, response, impulses, count);
        if (!archive.reading()) continue;
        if (!peaks.contains(response.impulse)) peaks[response.impulse] = simd::peak(response.impulse->samples);
        response.peak = peaks[response.impulse];
    }
    transferId(archive, document.reference, count);
    transferId(archive, snapshot.selected, count);
    archive.length(snapshot.view, 256);
    for (ViewValue& each : snapshot.view) {
        archive.whole(each.key, 65535);
        archive.number(each.value, -1e30, 1e30);
    }
}

} // namespace earshot
