#pragma once

#include "widgets/containers.hpp"

namespace earshot {

/// The selected response's name, adjustments, origin, gate and microphone.
void responsePanel(Ui& ui, const Form& form);

} // namespace earshot
