#pragma once

#include "plot/view/plot_widget.hpp"
#include "tabs/response/response_tab.hpp"

/// What the response plots draw besides their traces, and the handles on them.
namespace earshot::overlays {

/// Shades the frequencies that the response's gate cannot resolve.
PlotLayer unreliableBass(const Response& response);

/// Shades what the gate removes.
PlotLayer gateShade(const Response& response, const ResponseSettings& settings);

/// The time window that the smoothing applies at one frequency (the paper's Fig. 3).
PlotLayer windowAt(double hz, const Response& response, const ResponseSettings& settings,
                   const SmoothingSettings& smoothing);

/// The origin and the gate's two ends. Dragging the end of a gate that is off turns it on.
std::vector<PlotHandle> timeHandles(Workspace& workspace, const Response& response, const Axis& time);

/// The profile beside the standard ones (Hatziantoniou et al., Fig. 1).
PlotLayer profiles(const Profile& current);

/// Points that reshape the profile. A double click adds one on the curve, or removes one.
void addProfileHandles(Ui& ui, PlotControls& controls);

} // namespace earshot::overlays
