#pragma once

#include "plot/view/plot_panel.hpp"
#include "tabs/room/room_tab.hpp"
#include "widgets/containers.hpp"
#include "widgets/data_table.hpp"

namespace earshot::room_parts {

// The side panel's sections.
void analysis(Ui& ui, const Form& form);
void size(Ui& ui, const Form& form);

// The topics.
void decay(Ui& ui, Rect box);
void modes(Ui& ui, Rect box);
void reflections(Ui& ui, Rect box);
void waterfall(Ui& ui, Rect box);

Plot roomPlot(Ui& ui, const std::string& name, Viewport view, const std::vector<Trace>& traces);

inline bool hasTableBeside(const Ui& ui, const Rect& box) { return box.GetWidth() >= ui.px(860); }
/// Cuts the table's place off the box: beside the plot, or below it. A low box has none.
Rect cutTablePlace(Ui& ui, Rect& box);
/// The table under its name, with a button that saves `forCsv`, or else the table as it is shown.
std::optional<TableClick> tablePanel(Ui& ui, Rect box, const TableView& table,
                                     const std::function<DataTable()>& forCsv = {});

} // namespace earshot::room_parts
