#include "model/spectrogram_state.hpp"

#include "model/fit.hpp"

namespace earshot {
namespace {

/// Moves and shrinks an axis's range until it lies within bounds.
void confine(Axis& axis, Range bounds, double leastSpan) {
    const Range range = axis.range;
    if (range.low >= bounds.low && range.high <= bounds.high && range.span() >= leastSpan) return;
    const Range limits{axis.warp(bounds.low), axis.warp(bounds.high)};
    const double span = std::min(axis.warped().span() * std::max(1.0, 1.01 * leastSpan / range.span()), limits.span());
    const double low = std::max(limits.low, std::min(axis.warped().low, limits.high - span));
    axis.range = {std::max(bounds.low, axis.unwarp(low)), std::min(bounds.high, axis.unwarp(low + span))};
}

} // namespace

void SpectrogramState::adopt(const Response* response) {
    const SharedImpulse impulse = response != nullptr ? response->impulse : nullptr;
    if (impulse == impulse_) return;
    // The other channel of a file, or a like measurement, is compared in the same view and colours.
    const bool alike = impulse && impulse_ && impulse->samples.size() == impulse_->samples.size() &&
                       impulse->rateHz == impulse_->rateHz && response->preset == preset_ &&
                       response->peak < 10 * peak_ && peak_ < 10 * response->peak;
    impulse_ = impulse;
    waveform_ = impulse ? std::make_shared<const Envelope>(impulse) : nullptr;
    setRegion(std::nullopt);
    if (alike || response == nullptr) return;
    preset_ = response->preset;
    peak_ = response->peak;
    setScale(spectrogram::defaultScale(preset_));
    if (!response->decays) {
        inCycles_ = false;
        setNormalised(false);
    }
    refit();
}

void SpectrogramState::follow(const Response* response) {
    if (response != nullptr) adopt(response);
    if (response == nullptr) tiles_.want({});
    tiles_.requestMissing();
}

void SpectrogramState::forgetRemoved(const Document& document) {
    const auto holdsIt = [&](const Response& response) { return response.impulse == impulse_; };
    if (std::none_of(document.responses.begin(), document.responses.end(), holdsIt)) adopt(nullptr);
}

void SpectrogramState::refit() {
    x_.refit();
    y_.refit();
    topFollows_ = true;
}

TimeBase SpectrogramState::timeBase(const Response& response) const {
    if (!response.decays) return {Unit::Seconds, 0, 1};
    return inCycles_ ? TimeBase{Unit::Cycles, 0, 1} : TimeBase{Unit::Milliseconds, response.originMs() / 1000, 1000};
}

Viewport SpectrogramState::viewport(const Response& response) {
    adopt(&response);
    const TimeBase time = timeBase(response);
    const double topHz = response.impulse->rateHz / 2;
    if (std::exchange(x_.needsFit, false) || x_.axis.unit != time.unit) {
        // The bass rings on after the broadband level has met the noise.
        const double leastMs = std::clamp(1000 * response.seconds() - response.originMs(), 20.0, 400.0);
        const double decayMs = response.decays ? std::max(fit::decayMs(response), leastMs) : 0;
        const Range range = response.decays ? Range{-decayMs / 15, decayMs} : Range{0, response.seconds()};
        x_.axis = {time.unit, inCycles_ ? Range{-4, 40} : range};
    }
    if (std::exchange(y_.needsFit, false)) y_.axis.range = {y_.axis.isLog() ? 20.0 : 0.0, std::min(topHz, 20000.0)};
    const double margin = 1 + response.seconds() / 2;
    confine(x_.axis,
            inCycles_ ? Range{-200, 1000} : Range{time.toAxis(-margin), time.toAxis(response.seconds() + margin)},
            inCycles_ ? 1 : 0.002 * time.perColumnUnit);
    confine(y_.axis, {y_.axis.isLog() ? 2.0 : 0.0, topHz}, 5);
    return {x_, y_};
}

void SpectrogramState::setScale(FrequencyScale scale) {
    y_.axis.scale = scale;
    y_.needsFit = !y_.moved;
    if (y_.axis.isLog() && y_.axis.range.low < 2)
        y_.axis.range = {std::min(20.0, y_.axis.range.high / 2), y_.axis.range.high};
}

void SpectrogramState::setInCycles(bool inCycles) {
    inCycles_ = inCycles;
    selectingRegion = false;
    x_.refit();
}

void SpectrogramState::setNormalised(bool normalised) {
    if (std::exchange(normalised_, normalised) == normalised) return;
    rangeDb_ = normalised ? 45 : spectrogram::rangeSetting.initial;
    topFollows_ = true;
}

void SpectrogramState::setFloorDb(double floorDb) {
    topDb_ = floorSetting.clamp(floorDb) + rangeDb_;
    topFollows_ = false;
}

const std::shared_ptr<const Envelope>& SpectrogramState::waveform(const Response& response) {
    adopt(&response);
    return waveform_;
}

TileContent SpectrogramState::content(const Document& document, const Response& response, size_t method) {
    spectrogram::Settings settings{response.preset, document.methods.at(method)};
    if (method == 0) settings.patches = response.patches;
    if (settings.method.kind == spectrogram::MethodKind::Profile) {
        settings.profile = document.smoothing.profile;
        settings.kernel = document.smoothing.kernel;
    }
    const auto originIf = [&](bool wanted) {
        return wanted ? std::optional(response.originMs() / 1000) : std::nullopt;
    };
    return {waveform(response), response.impulse->rateHz, response.peak,
            settings,           originIf(inCycles_),      originIf(normalised_)};
}

void SpectrogramState::want(const std::vector<TileView>& views) {
    tiles_.want(views);
    if (!topFollows_ || views.empty()) return;
    std::optional<float> highest;
    for (const auto& tile : tiles_.tilesFor(views.front().content)) {
        const Samples& levels = tile->picture.levelDb;
        highest = std::max(highest.value_or(-1e9F), *std::max_element(levels.begin(), levels.end()));
    }
    if (highest) topDb_ = normalised_ ? 0 : std::ceil(*highest);
    topFollows_ = !highest || tiles_.progress() < 1;
}

void SpectrogramState::setRegion(std::optional<spectrogram::Region> region) {
    region_ = region;
    search_.reset();
}

void SpectrogramState::searchRegion(const Response& response, double alpha) {
    selectingRegion = false;
    if (!region_) return;
    const auto fail = [this](const std::string& cause) {
        setRegion(std::nullopt);
        onFailure_(cause);
    };
    try {
        const spectrogram::Signal signal{{response.impulse->samples}, response.impulse->rateHz, response.peak};
        const auto keep = [this, asked = region_](spectrogram::WindowSearch found) {
            if (region_ == asked) search_ = std::move(found);
        };
        queue_.submit(RegionJob::of(signal, *region_, alpha), keep, fail);
    } catch (const SettingError& error) {
        fail(error.what());
    }
}

} // namespace earshot
