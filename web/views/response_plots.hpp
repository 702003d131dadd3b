#pragma once

#include "views/plot/plot_tools.hpp"

namespace earshot {

/// The magnitude plot and the one below it, which share a cursor.
class ResponsePlots {
public:
    void beginFrame() { previousHz_ = std::exchange(cursorHz_, std::nullopt); }
    void drawMagnitude(Ui& ui, Rect box);
    void drawLower(Ui& ui, Rect box);

    std::optional<double> cursorHz() const { return cursorHz_; }
    std::optional<Picture> takePicture() { return std::exchange(picture_, std::nullopt); }

private:
    void keepPicture(const Ui& ui, std::optional<PictureUse> use, const PlotScene& scene, const Rect& box);

    std::optional<double> cursorHz_;
    std::optional<double> previousHz_;
    std::optional<Picture> picture_;
};

} // namespace earshot
