#pragma once

#include "views/ui.hpp"

namespace earshot {

/// The original and what the recipe makes of it, as spectrograms side by side. A phone shows the one that is heard.
void processPlots(Ui& ui, Rect box);

} // namespace earshot
