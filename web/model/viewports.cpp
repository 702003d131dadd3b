#include "model/viewports.hpp"

#include "model/fit.hpp"

namespace earshot {

Viewport Viewports::of(std::optional<Quantity> quantity) {
    if (!quantity) return {frequency_, octaves_};
    ViewAxis& y = values_.try_emplace(*quantity, ViewAxis{{unitOf(*quantity), {-1, 1}}}).first->second;
    if (!isInTime(*quantity)) return {frequency_, y};
    return {quantity == Quantity::EnergyTime ? decayTime_ : earlyTime_, y};
}

void Viewports::update(std::optional<Quantity> quantity, const Document& document, const Display& display,
                       TraceStore& store) {
    const Viewport view = of(quantity);
    if (std::exchange(view.x.needsFit, false)) {
        const bool inTime = quantity && isInTime(*quantity);
        view.x.axis.show(inTime ? fit::times(document, display, *quantity) : fit::frequencies(document));
    }
    if (!view.y.needsFit) return;
    if (!quantity) {
        view.y.axis.show(fit::octaves(document.smoothing.profile));
        view.y.needsFit = false;
        return;
    }
    const auto range = fit::values(*quantity, store.traces(*quantity), store.traces(Quantity::Magnitude), view.x.axis);
    if (range) view.y.axis.show(*range);
    view.y.needsFit = !store.settled(*quantity) || !store.settled(Quantity::Magnitude);
}

void Viewports::refitUnmoved() {
    for (ViewAxis* each : {&frequency_, &earlyTime_, &decayTime_, &octaves_}) each->needsFit = !each->moved;
    for (auto& entry : values_) entry.second.needsFit = !entry.second.moved;
}

void Viewports::refitValues() {
    for (auto& entry : values_) entry.second.refit();
}

void Viewports::refitTimes() {
    earlyTime_.refit();
    decayTime_.refit();
}

} // namespace earshot
