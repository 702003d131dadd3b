#pragma once

#include "views/ui.hpp"

namespace earshot {

constexpr const char* helpTitle = "Keys and gestures";

/// Acts on the keys pressed in this frame, unless a popup has the keyboard.
void runShortcuts(Ui& ui);

void helpDialog(Ui& ui);

} // namespace earshot
