#pragma once

#include "plot/view/plot_widget.hpp"
#include "widgets/field_rows.hpp"

namespace earshot {

/// The one description that every plot comes from.
struct Plot {
    std::string name;
    PlotControls controls;
    /// Its layers are painted again for a picture, after the frame, so they must not refer to local variables.
    PlotScene scene{};
    /// Fills what the tools leave of the header. Without it, the name stands there.
    std::function<void(Rect header)> drawHeader{};
    /// Cuts room for anything else off the box below the header.
    std::function<void(Rect& box)> takeRoom{};
    ImVec2 leastPictureCss{};
};

struct PlotOnScreen {
    PlotArea area;
    std::optional<PlotPoint> cursor;
};

/// Draws a plot with zoom, fit, typed limits, a legend with a read-out, and export as a picture and as data.
PlotOnScreen plotPanel(Ui& ui, Rect box, Plot& plot);

Rect cutHeader(const Ui& ui, Rect& box);

/// A drop-down cut off the right of a header.
inline void headerField(Ui& ui, Rect& header, const Field& field) {
    fieldControl(ui, withHeight(cutRight(header, ui.px(128)), ui.controlHeight() - ui.px(4)), field);
    cutRight(header, ui.px(6));
}

} // namespace earshot
