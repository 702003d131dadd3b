#include "model/viewports.hpp"

#include "model/fit.hpp"

namespace earshot {

namespace {

enum AxisNumber : size_t { FrequencyAxis, EarlyTimeAxis, DecayTimeAxis, OctavesAxis, FirstValueAxis };

} // namespace

Viewports::Viewports() {
    axes_[FrequencyAxis].axis = {Unit::Hertz, {20, 20000}};
    axes_[EarlyTimeAxis].axis = {Unit::Milliseconds, {-1, 10}};
    axes_[DecayTimeAxis].axis = {Unit::Milliseconds, {-10, 100}};
    axes_[OctavesAxis].axis = {Unit::Octaves, {0.01, 2}};
    for (size_t i = FirstValueAxis; i < axisCount; ++i) axes_[i].axis = {unitOf(Quantity(i - FirstValueAxis)), {-1, 1}};
}

std::array<size_t, 2> Viewports::axesOf(std::optional<Quantity> quantity) {
    if (!quantity) return {FrequencyAxis, OctavesAxis};
    const size_t time = quantity == Quantity::EnergyTime ? DecayTimeAxis : EarlyTimeAxis;
    return {isInTime(*quantity) ? time : FrequencyAxis, FirstValueAxis + size_t(*quantity)};
}

Viewport Viewports::of(std::optional<Quantity> quantity) {
    const auto [x, y] = axesOf(quantity);
    return {axes_[x], axes_[y]};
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
    for (ViewAxis& each : axes_) each.needsFit = !each.moved;
}

void Viewports::refitValues() {
    for (size_t i = FirstValueAxis; i < axisCount; ++i) axes_[i].refit();
}

void Viewports::refitTimes() {
    axes_[EarlyTimeAxis].refit();
    axes_[DecayTimeAxis].refit();
}

} // namespace earshot
