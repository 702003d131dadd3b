#pragma once

#include "shell/view/tab_view.hpp"

namespace earshot {

constexpr const char* helpTitle = "Keys and gestures";

/// The shell's and the tabs', in the order of the help.
std::vector<Shortcut> allShortcuts(const TabViews& views);

/// Acts on the keys pressed in this frame, unless a popup has the keyboard.
void runShortcuts(Ui& ui, std::span<const Shortcut> shortcuts);

void helpDialog(Ui& ui, std::span<const Shortcut> shortcuts);

} // namespace earshot
