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

} // namespace earshot::panels
