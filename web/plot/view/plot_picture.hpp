#pragma once

#include "plot/view/scene.hpp"

namespace earshot {

enum class PictureUse : uint8_t { Save, Copy };

/// A plot to be drawn off the screen, once the frame is over.
struct PlotPicture {
    PictureUse use;
    PlotScene scene;
    ImVec2 cssSize;

    /// With a title, a caption, a key and a legend.
    void paint(const Painter& painter, LineRenderer& lines) const;
};

} // namespace earshot
