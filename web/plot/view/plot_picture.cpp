#include "plot/view/plot_picture.hpp"

#include "plot/view/legend.hpp"
#include "widgets/ui.hpp"

namespace earshot {

void PlotPicture::paint(const Painter& painter, LineRenderer& lines) const {
    const Palette& palette = *painter.palette;
    Rect box({0, 0}, cssSize * painter.fonts->scale());
    painter.fill(box, palette.plot);
    Rect header = inset(cutTop(box, painter.px(36)), painter.px(space::large), 0);
    const Rect title = cutLeft(header, std::min(painter.textWidth(scene.title), header.GetWidth() / 2));
    painter.text(title, scene.title, palette.text);
    cutLeft(header, painter.px(space::medium));
    const std::string& caption = scene.caption;
    const float captionWidth = std::min(painter.textWidth(caption, TextStyle::Small), header.GetWidth());
    painter.text(cutLeft(header, captionWidth), caption, palette.muted, TextStyle::Small);
    if (header.GetWidth() < painter.px(280) && !scene.traces.empty()) header = cutTop(box, painter.px(20));
    paintKey(painter, header, scene);

    paintNames(painter, box, legendRows(scene));
    const PlotArea area = areaIn(painter, box, scene);
    paintPlot(painter, lines, area, scene);
}

} // namespace earshot
