#pragma once

#include "shell/view/tab_view.hpp"
#include "widgets/ui.hpp"

namespace earshot {

void topBar(Ui& ui, Rect box);

/// The switch between the tabs, for where the top bar has no room for it.
void tabSwitch(Ui& ui, const Rect& box);

/// What is at the cursor, or else what is shown, and the selected response's rate and delay.
void statusBar(Ui& ui, Rect box, const std::string& atCursor, const std::string& otherwise);

void nextStepLink(Ui& ui, const Rect& box, const NextStep& step);

} // namespace earshot
