#pragma once

#include "widgets/containers.hpp"

namespace earshot {

/// A slider, and the delay as a time and as a distance.
void delayRows(Ui& ui, const Form& form, double& delayMs);

void crossoverRows(Ui& ui, const Form& form, Crossover& crossover);

} // namespace earshot
