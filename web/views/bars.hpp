#pragma once

#include "views/ui.hpp"

namespace earshot {

void topBar(Ui& ui, Rect box);

/// What the smoothing does at the cursor's frequency, and the selected response's rate and delay.
void statusBar(Ui& ui, Rect box, std::optional<double> cursorHz);

} // namespace earshot
