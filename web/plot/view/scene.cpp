#include "plot/view/scene.hpp"

namespace earshot {
namespace {

LineStyle styleOf(LineKind kind, Colour colour, const Palette& palette) {
    if (kind == LineKind::Faint) return {faded(colour, palette.dark ? 0.3F : 0.27F), 1.2F, 0, true};
    return kind == LineKind::Dashed ? LineStyle{faded(colour, 0.9F), 1.3F, 7} : LineStyle{colour, 2.2F};
}

void paintVerticals(const Painter& painter, const PlotArea& area) {
    const Palette& palette = *painter.palette;
    const Rect& rect = area.rect;
    const Rect strip(rect.Min.x, rect.Max.y + painter.px(2), rect.Max.x + painter.px(10), rect.Max.y + painter.px(20));
    // The unit rides on the last label, where it is read together with a number.
    std::vector<Tick> ticks = area.x.ticks(rect.GetWidth() / painter.px(area.x.isLog() ? 44 : 72));
    const auto last = std::find_if(ticks.rbegin(), ticks.rend(), [](const Tick& tick) { return !tick.label.empty(); });
    if (last != ticks.rend()) {
        const bool kilo = last->label.ends_with('k');
        last->label =
            last->label.substr(0, last->label.size() - (kilo ? 1 : 0)) + (kilo ? " k" : " ") + symbolOf(area.x.unit);
    }
    float freeUpTo = FLT_MAX;
    for (auto tick = ticks.rbegin(); tick != ticks.rend(); ++tick) {
        const float x = area.toX(tick->value);
        painter.vertical(rect, x, tick->label.empty() ? palette.gridMinor : palette.gridMajor);
        const float width = painter.textWidth(tick->label, TextStyle::Small);
        const float left = std::min(x - width / 2, strip.Max.x - width);
        if (tick->label.empty() || left + width > freeUpTo) continue;
        painter.text({left, strip.Min.y, left + width, strip.Max.y}, tick->label, palette.muted, TextStyle::Small);
        freeUpTo = left - painter.px(6);
    }
}

void paintHorizontals(const Painter& painter, const PlotArea& area) {
    const Palette& palette = *painter.palette;
    const Rect& rect = area.rect;
    const std::vector<Tick> ticks = area.y.ticks(rect.GetHeight() / painter.px(area.y.isLog() ? 22 : 32));
    for (const Tick& tick : ticks) {
        const float y = area.toY(tick.value);
        painter.horizontal(rect, y, tick.value == 0 ? faded(palette.muted, 0.4F) : palette.gridMajor);
        std::string label = tick.label;
        if (area.y.unit == Unit::Degrees) label += symbolOf(area.y.unit);
        const float right = rect.Min.x - painter.px(6);
        painter.text({right - painter.textWidth(label, TextStyle::Small), y, right, y}, label, palette.muted,
                     TextStyle::Small);
    }
}

LineStyle styleIn(const PlotScene& scene, const Trace& trace, const Palette& palette) {
    if (trace.isGuide) return {faded(palette.text, 0.7F), 1.5F, 3.5F};
    const LineKind kind = trace.kind;
    const Colour colour = palette.traces[trace.colour];
    LineStyle style = styleOf(kind, colour, palette);
    if (kind == LineKind::Bold && (!trace.selected || scene.x.unit == Unit::Milliseconds)) style.cssWidth = 1.6F;
    // In a crowd the selected line stands out more.
    if (kind == LineKind::Bold && scene.traces.size() > 12 && scene.x.unit == Unit::Hertz)
        style.cssWidth = trace.selected ? 2.8F : 1.4F;
    // Single reflections are thin, and would vanish at the opacity that suits a dense spectrum.
    if (kind == LineKind::Faint && scene.y.unit == Unit::Amplitude) style.colour = faded(colour, 0.45F);
    // Raw phase and delay fill the whole plot, where raw levels fill only a band of it.
    const bool fills = scene.x.unit == Unit::Hertz && scene.y.unit != Unit::Decibels;
    if (kind == LineKind::Faint && fills) style.colour = faded(colour, 0.15F);
    if (kind == LineKind::Bold && trace.group == scene.litGroup) style.cssWidth = 3;
    if (scene.fadesOthers && trace.group != scene.litGroup)
        style.colour = faded(colour, kind == LineKind::Faint ? 0.08F : 0.22F);
    return style;
}

/// Faint under dashed under bold. Within a kind, the selected line and then the lit one come on top.
std::vector<StyledTrace> inDrawingOrder(const PlotScene& scene, const Palette& palette) {
    std::vector<StyledTrace> styled;
    styled.reserve(scene.traces.size());
    for (const LineKind kind : {LineKind::Faint, LineKind::Dashed, LineKind::Bold}) {
        for (const int layer : {0, 1, 2}) {
            for (const Trace& trace : scene.traces) {
                if (trace.kind == kind && layer == (trace.group == scene.litGroup ? 2 : int(trace.selected)))
                    styled.push_back({&trace, styleIn(scene, trace, palette)});
            }
        }
    }
    return styled;
}

} // namespace

PlotArea areaIn(const Look& look, const Rect& box, const PlotScene& scene) {
    Rect rect = box;
    cutLeft(rect, look.px(52));
    cutRight(rect, look.px(scene.rightMarginCss));
    cutBottom(rect, look.px(24));
    cutTop(rect, look.px(4));
    rect.Max = ImMax(rect.Max, rect.Min + ImVec2(1, 1));
    return {rect, scene.x, scene.y};
}

void paintPlot(const Painter& painter, LineRenderer& lines, const PlotArea& area, const PlotScene& scene) {
    if (!scene.isFlat) return scene.underTraces(painter, area);
    paintVerticals(painter, area);
    paintHorizontals(painter, area);
    painter.list->PushClipRect(area.rect.Min, area.rect.Max, true);
    if (scene.underTraces) scene.underTraces(painter, area);
    lines.draw(painter, area, inDrawingOrder(scene, *painter.palette));
    if (scene.overTraces) scene.overTraces(painter, area);
    if (const Unit unit = area.y.unit; unit != Unit::Degrees && unit != Unit::Hertz) {
        Rect corner = inset(area.rect, painter.px(6), painter.px(4));
        painter.text(cutTop(corner, painter.px(14)), symbolOf(unit), painter.palette->muted, TextStyle::Small);
    }
    painter.list->PopClipRect();
    if (scene.beside) scene.beside(painter, area);
    painter.outline({area.rect.Min, area.rect.Max + ImVec2(1, 1) * painter.hairline()}, painter.palette->border, 0);
}

} // namespace earshot
