#pragma once

#include "model/export_plan.hpp"
#include "views/response_plots.hpp"
#include "views/side_panel.hpp"
#include "views/spectrogram_plot.hpp"

namespace earshot {

/// The whole window.
class Screen {
public:
    /// While `awaiting` what the page starts with, the welcome stays away.
    void draw(Ui& ui, bool awaiting);
    /// Must be painted before the workspace commits.
    std::optional<Picture> takePicture() {
        auto picture = plots_.takePicture();
        return picture ? picture : spectrogram_.takePicture();
    }

private:
    void drawWork(Ui& ui, Rect box);

    SidePanel panel_;
    ResponsePlots plots_;
    SpectrogramPlot spectrogram_;
    ExportPlan exportPlan_;
};

} // namespace earshot
