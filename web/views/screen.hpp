#pragma once

#include "views/response_plots.hpp"
#include "views/side_panel.hpp"

namespace earshot {

/// The whole window.
class Screen {
public:
    void draw(Ui& ui);
    /// Must be painted before the workspace commits.
    std::optional<Picture> takePicture() { return plots_.takePicture(); }

private:
    void drawWork(Ui& ui, Rect box);

    SidePanel panel_;
    ResponsePlots plots_;
    ExportPlan exportPlan_;
};

} // namespace earshot
