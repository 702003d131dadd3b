#pragma once

#include "plot/view/plot_panel.hpp"
#include "tabs/correct/correct_tab.hpp"
#include "widgets/containers.hpp"

namespace earshot::correct_parts {

// The side panel's sections.
void target(Ui& ui, const Form& form);
void filter(Ui& ui, const Form& form);
void seats(Ui& ui, const Form& form);

/// Whether the table of filters, or an FIR's taps, have room beside the plot.
inline bool hasSideRoom(const Ui& ui) { return ImGui::GetIO().DisplaySize.x >= ui.px(1200); }
void filterTable(Ui& ui, const Form& form);

Plot responsePlot(Ui& ui);
Plot filterPlot(Ui& ui);
Plot tapsPlot(Ui& ui);

constexpr const char* exportFilterTitle = "Export the filter";
constexpr const char* verifyTitle = "Verify the filter";
void exportFilterDialog(Ui& ui);
void verifyDialog(Ui& ui);

} // namespace earshot::correct_parts
