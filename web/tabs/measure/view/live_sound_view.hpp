#pragma once

#include "widgets/ui.hpp"

namespace earshot {

/// Cuts its rows off the top of `box`.
void liveSoundControls(Ui& ui, Rect& box);
void liveSoundPlot(Ui& ui, const Rect& box);

} // namespace earshot
