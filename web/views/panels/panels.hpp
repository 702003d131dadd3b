#pragma once

#include "views/widgets.hpp"

/// The sections of the side panel.
namespace earshot::panels {

float responseListHeight(const Ui& ui);
void responseList(Ui& ui);

void smoothing(Ui& ui, const Form& form);
/// The selected response's name, level, polarity, origin and gate.
void adjust(Ui& ui, const Form& form);
void compare(Ui& ui, const Form& form, FrequencyBand& band);
void listen(Ui& ui, const Form& form);

void analysis(Ui& ui, const Form& form);
void spectrogramDisplay(Ui& ui, const Form& form);
/// The search for the best window in a region that the user drags.
void region(Ui& ui, const Form& form);

/// The Process tab's recipe, and what becomes of its result.
void operation(Ui& ui, const Form& form);
void result(Ui& ui, const Form& form);
/// From sudden to steady. Where layers overlap, their colours add up toward white.
inline Colour layerColour(size_t layer, size_t layers) {
    if (layers == 2) return rgb(layer == 0 ? 0xff7a1a : 0x1f9bff);
    return rgb(std::array{0xff4a1aU, 0x22b83aU, 0x1f5bffU}.at(layer));
}

} // namespace earshot::panels
