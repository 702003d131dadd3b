#pragma once

#include "plot/view/handles.hpp"
#include "plot/view/scene.hpp"
#include "plot/view_axis.hpp"
#include "widgets/ui.hpp"

namespace earshot {

struct PlotControls {
    Viewport view;
    std::vector<PlotHandle> handles{};
    /// May take a double click, which otherwise fits the plot.
    std::function<bool(const PlotArea&, ImVec2)> onDoubleClick{};
    /// Takes drags over the data, which otherwise pan. Its last argument says that the drag has ended.
    std::function<void(PlotPoint from, PlotPoint to, bool)> onSelect{};
    std::function<void(PlotPoint)> onClick{};
    /// Takes clicks on a curve, with its group.
    std::function<void(uint32_t)> onPick{};
    /// Where the cursor is on another plot with this axis.
    std::optional<double> linkedCursor{};
    /// Takes drags and arrow keys, in heights of the plot, in place of panning.
    std::function<void(ImVec2)> onTurn{};
};

/// The part of a plot below its header and legend. Returns where the cursor is, if it is on it.
std::optional<PlotPoint> plotWidget(Ui& ui, const char* name, const Rect& box, PlotScene& scene,
                                    const PlotControls& controls);

} // namespace earshot
