#pragma once

#include "tabs/response/response_tab.hpp"
#include "widgets/field_rows.hpp"

/// The tab's sections of the side panel.
namespace earshot::panels {

void smoothing(Ui& ui, const Form& form);
void compare(Ui& ui, const Form& form);
/// Part of `compare`: adds a sum, or aligns the selected one.
void sumRows(Ui& ui, const Form& form);
void listen(Ui& ui, const Form& form);

} // namespace earshot::panels
