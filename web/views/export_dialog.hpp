#pragma once

#include "model/export_plan.hpp"
#include "views/ui.hpp"

namespace earshot {

constexpr const char* exportTitle = "Export responses";

void exportDialog(Ui& ui, ExportPlan& plan);

} // namespace earshot
