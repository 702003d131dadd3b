#pragma once

#include "widgets/containers.hpp"

namespace earshot::measure_panels {

/// The tab's sections of the side panel.
void signal(Ui& ui, const Form& form);
void devices(Ui& ui, const Form& form);
void withoutCable(Ui& ui, const Form& form);

} // namespace earshot::measure_panels
