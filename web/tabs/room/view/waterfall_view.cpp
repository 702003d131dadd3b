#include "tabs/room/view/parts.hpp"

#include "base/text.hpp"
#include "widgets/widgets.hpp"

namespace earshot::room_parts {
namespace {

struct WaterfallAxes {
    Axis frequency;
    Axis level;
    Axis time;
};

WaterfallAxes axesOf(const Waterfall::Side& side, double rangeDb) {
    return {{Unit::Hertz, {side.rows.lowHz, side.rows.highHz}},
            {Unit::Decibels, {-rangeDb, 0}},
            {Unit::Milliseconds, side.ms}};
}

/// The floor and the back wall.
void paintStage(const Painter& painter, const WaterfallFrame& frame, const WaterfallAxes& axes) {
    const Palette& palette = *painter.palette;
    const auto line = [&](ImVec2 from, ImVec2 to, Colour colour) {
        painter.list->AddLine(from, to, colour, painter.hairline());
    };
    const auto label = [&](ImVec2 at, const std::string& text, Align align) {
        const float shift = align == Align::Centre ? 0 : painter.px(align == Align::Left ? 38 : -38);
        painter.text(centred(at + ImVec2(shift, 0), {painter.px(64), painter.px(14)}), text, palette.muted,
                     TextStyle::Small, align);
    };
    const auto ticksOf = [&](const Axis& axis, ImVec2 edge, float cssApart) {
        std::vector<Tick> ticks = axis.ticks(std::max(std::sqrt(ImLengthSqr(edge)) / painter.px(cssApart), 1.5F));
        const auto last =
            std::find_if(ticks.rbegin(), ticks.rend(), [](const Tick& tick) { return !tick.label.empty(); });
        if (last != ticks.rend())
            last->label += (last->label.ends_with('k') ? "" : " ") + std::string(symbolOf(axis.unit));
        return ticks;
    };
    for (const Tick& tick : ticksOf(axes.frequency, frame.alongFrequency, 56)) {
        const double x = axes.frequency.fraction(tick.value);
        const Colour colour = tick.label.empty() ? palette.gridMinor : palette.gridMajor;
        line(frame.at(x, 0, 0), frame.at(x, 1, 0), colour);
        line(frame.at(x, 0, 0), frame.at(x, 0, 1), colour);
        label(frame.at(x, 0, 1) + ImVec2(0, painter.px(13)), tick.label, Align::Centre);
    }
    // Times stand on the side that is turned to the viewer, and levels there too, where no slice covers them.
    const double side = frame.alongTime.x <= 0 ? 1 : 0;
    const Align outward = side == 1 ? Align::Left : Align::Right;
    for (const Tick& tick : ticksOf(axes.level, frame.alongLevel, 40)) {
        const double y = axes.level.fraction(tick.value);
        line(frame.at(0, y, 0), frame.at(1, y, 0), palette.gridMajor);
        if (y > 0.06) label(frame.at(side, y, 0), tick.label, outward);
    }
    for (const Tick& tick : ticksOf(axes.time, {0, frame.alongTime.y}, 26)) {
        const double z = axes.time.fraction(tick.value);
        line(frame.at(0, 0, z), frame.at(1, 0, z), palette.gridMajor);
        label(frame.at(side, 0, z), tick.label, outward);
    }
}

void paintWaterfalls(const Ui& ui, const Painter& painter, Rect box, const Waterfall& waterfall, double rangeDb) {
    const std::vector<Waterfall::Side>& sides = waterfall.sides();
    const bool isSideBySide = box.GetWidth() > 1.3F * box.GetHeight();
    const ImVec2 share = box.GetSize() / float(std::max<size_t>(sides.size(), 1));
    for (const Waterfall::Side& side : sides) {
        Rect own = isSideBySide ? cutLeft(box, share.x) : cutTop(box, share.y);
        own = withHeight(own, std::min(own.GetHeight(), own.GetWidth()));
        painter.text(cutTop(own, painter.px(22)), side.name, painter.palette->text, TextStyle::Body, Align::Centre);
        waterfall.yawDegrees <= 0 ? cutRight(own, painter.px(44)) : cutLeft(own, painter.px(44));
        const auto frame = WaterfallFrame::of(inset(own, painter.px(14), painter.px(12)), waterfall.yawDegrees,
                                              waterfall.pitchDegrees);
        paintStage(painter, frame, axesOf(side, rangeDb));
        ui.waterfall->draw(painter, frame, side.picture, {-rangeDb, 0});
    }
}

Surface waterfallSurface(const Waterfall::Side& side) {
    return {
        side.name, [side](double hz, double ms) {
            const double row = side.rows.rowAt(hz);
            const double column = std::round((ms - side.ms.low) / side.ms.span() * double(side.picture->columns - 1));
            const bool isKnown =
                row >= 0 && row < double(side.picture->rows) && column >= 0 && column < double(side.picture->columns);
            return isKnown
                       ? std::optional<double>(side.picture->levelDb[side.picture->index(size_t(column), size_t(row))])
                       : std::nullopt;
        }};
}

} // namespace

void waterfall(Ui& ui, Rect box) {
    auto& tab = ui.workspace.tab<RoomTab>();
    Waterfall& shown = tab.waterfall;
    Plot plot{"Waterfall", {{shown.frequency, shown.time}}};
    plot.scene.title = plot.name;
    plot.scene.caption = "Adaptive windows";
    plot.scene.fileStem = ui.workspace.selected()->name + " - Waterfall";
    plot.scene.isFlat = false;
    plot.scene.underTraces = [&ui, &shown, rangeDb = tab.settings().waterfallRangeDb](const Painter& painter,
                                                                                      const PlotArea& area) {
        Rect whole = area.rect;
        whole.Min.x -= painter.px(44); // A flat plot has its labels there.
        paintWaterfalls(ui, painter, whole, shown, rangeDb);
    };
    plot.scene.surfaces = [&shown] {
        std::vector<Surface> surfaces(shown.sides().size());
        std::transform(shown.sides().begin(), shown.sides().end(), surfaces.begin(), waterfallSurface);
        return surfaces;
    };
    plot.controls.onTurn = [&shown](ImVec2 by) { shown.turn(100 * by.x, 100 * by.y); };
    plot.controls.onDoubleClick = [&shown](const PlotArea&, ImVec2) {
        shown.refit();
        return true;
    };
    plot.takeRoom = [&](Rect& room) {
        paragraphRow(ui, room, "Problem", shown.failure().empty() ? "" : sentence("", shown.failure()),
                     ui.palette->traces[1]);
    };
    plotPanel(ui, box, plot);
}

} // namespace earshot::room_parts
