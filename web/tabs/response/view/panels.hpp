#pragma once

#include "tabs/response/response_tab.hpp"
#include "widgets/field_rows.hpp"

/// The tab's sections of the side panel.
namespace earshot::panels {

void smoothing(Ui& ui, const Form& form);
void compare(Ui& ui, const Form& form);
/// Only while a sum or a splice is selected.
void parts(Ui& ui, const Form& form);
bool hasParts(const Workspace& workspace);
void listen(Ui& ui, const Form& form);

} // namespace earshot::panels
