#pragma once

#include "plot/view/scene.hpp"
#include "plot/view_axis.hpp"
#include "widgets/ui.hpp"

namespace earshot {

struct PlotPoint {
    double x;
    double y;
};

/// Something on a plot that can be dragged: a point, or a vertical line with a flag.
struct PlotHandle {
    std::string name;
    double x;
    /// None for a line.
    std::optional<double> y;
    std::function<void(PlotPoint)> drag;
    /// On a double click.
    std::function<void()> remove;
    /// Which side of a line its flag hangs on, and how many flags up.
    Align flagSide = Align::Right;
    int flagRow = 0;
    bool active = true;
};

struct PlotControls {
    Viewport view;
    std::vector<PlotHandle> handles{};
    /// May take a double click, which otherwise fits the plot.
    std::function<bool(const PlotArea&, ImVec2)> onDoubleClick{};
    /// Takes drags over the data, which otherwise pan. Its last argument says that the drag has ended.
    std::function<void(PlotPoint from, PlotPoint to, bool)> onSelect{};
    std::function<void(PlotPoint)> onClick{};
    /// Where the cursor is on another plot with this axis.
    std::optional<double> linkedCursor{};
};

/// The part of a plot below its header. Returns where the cursor is, if it is on it.
std::optional<PlotPoint> plotWidget(Ui& ui, const char* name, const Rect& box, PlotScene& scene,
                                    const PlotControls& controls);

} // namespace earshot
