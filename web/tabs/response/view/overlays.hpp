#pragma once

#include "plot/view/plot_widget.hpp"
#include "tabs/response/response_tab.hpp"

/// What the response plots draw besides their traces, and the handles on them.
namespace earshot::overlays {

/// Shades the frequencies that the response's gate cannot resolve.
PlotLayer unreliableBass(const Response& response);

/// Writes "All sound" and "Early sound" beside the selected response's two curves, where they lie farthest apart.
PlotLayer curveNames(std::span<const Trace> traces, const LineNames& names);

/// Shades what the gate removes.
PlotLayer gateShade(const Response& response, const ResponseSettings& settings);

/// The time window that the smoothing applies at one frequency (the paper's Fig. 3).
PlotLayer windowAt(double hz, const Response& response, const ResponseSettings& settings,
                   const SmoothingSettings& smoothing);

/// The origin and the gate's two ends. Dragging the end of a gate that is off turns it on.
std::vector<PlotHandle> timeHandles(Workspace& workspace, const Response& response);

/// The standard profiles, to compare the present one with (Hatziantoniou et al., Fig. 1).
PlotLayer profiles();

/// Points that reshape the profile. A double click adds one on the curve, or removes one.
void addProfileHandles(Ui& ui, PlotControls& controls);

} // namespace earshot::overlays
