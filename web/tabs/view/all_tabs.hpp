#pragma once

#include "shell/view/tab_view.hpp"

namespace earshot {

/// Adds every tab to the workspace, in the order of the switch, and returns their views.
TabViews addAllTabs(Workspace& workspace);

} // namespace earshot
