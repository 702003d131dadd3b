#pragma once

#include "views/plot/scene.hpp"
#include "views/widgets.hpp"

namespace earshot {

enum class PictureUse : uint8_t { Save, Copy };

/// The buttons at the right of a plot's header, which they cut off it: fit, typed limits, and picture.
std::optional<PictureUse> plotTools(Ui& ui, const char* plotName, Rect& header, const Viewport& view);

Rect cutHeader(const Ui& ui, Rect& box);

/// A drop-down cut off the right of a header.
template <class Value, size_t Count>
Value headerChoice(Ui& ui, Rect& header, const char* name, const Choices<Value, Count>& choices, Value current) {
    const Rect box = withHeight(cutRight(header, ui.px(128)), ui.controlHeight() - ui.px(4));
    cutRight(header, ui.px(6));
    return choose(dropdown, ui, name, box, choices, current).value_or(current);
}

/// A plot to be drawn off the screen, once the frame is over.
struct Picture {
    PictureUse use;
    PlotScene scene;
    ImVec2 cssSize;

    std::string fileName() const;
    /// With a title, a caption, a key and a legend.
    void paint(const Painter& painter, LineRenderer& lines) const;
};

} // namespace earshot
