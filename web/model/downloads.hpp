#pragma once

#include "model/export_plan.hpp"
#include "model/workspace.hpp"

namespace earshot {

void exportFiles(Workspace& workspace, const ExportPlan& plan);

/// The Process tab's result, or its second part if that is the one that is heard.
void downloadOutcome(Workspace& workspace);

} // namespace earshot
