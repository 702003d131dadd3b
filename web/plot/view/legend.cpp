#include "legend.hpp"

#include "plot/readout.hpp"

namespace earshot {
namespace {

constexpr float lineCss = 20;
constexpr float sampleCss = 14;
constexpr float valueCss = 56;

void paintSample(const Painter& painter, Rect box, LineKind kind, Colour colour) {
    box = withHeight(box, painter.px(kind == LineKind::Faint ? 8 : 2));
    if (kind != LineKind::Dashed) return painter.fill(box, kind == LineKind::Faint ? faded(colour, 0.3F) : colour, 1);
    for (int dash = 0; dash < 3; ++dash, cutLeft(box, painter.px(2))) painter.fill(cutLeft(box, painter.px(3)), colour);
}

float nameWidth(const Painter& painter, const LegendRow& row, float mostCss) {
    return std::min(painter.textWidth(row.first->name, TextStyle::Small), painter.px(mostCss)) +
           painter.px(sampleCss + 5);
}

void paintName(const Painter& painter, Rect box, const LegendRow& row, Colour ink) {
    const Trace& trace = *row.first;
    paintSample(painter, cutLeft(box, painter.px(sampleCss)), trace.isGuide ? LineKind::Dashed : LineKind::Bold,
                trace.isGuide ? painter.palette->text : painter.palette->traces[trace.colour]);
    cutLeft(box, painter.px(5));
    painter.text(box, trace.name, ink, TextStyle::Small);
}

/// Each kind of line that the plot has, cut from the right of `box`. With a cursor, each has the value of `subject`.
void paintKeyEntries(const Painter& painter, Rect& box, const PlotScene& scene, const LegendRow* subject,
                     std::optional<double> cursor) {
    const Palette& palette = *painter.palette;
    // A phone has room for the numbers only without their unit.
    const bool tight = box.GetWidth() < painter.px(440);
    for (const LineKind kind : {LineKind::Faint, LineKind::Dashed, LineKind::Bold}) {
        if (std::none_of(scene.traces.begin(), scene.traces.end(),
                         [&](const Trace& each) { return each.kind == kind && !each.isGuide; }))
            continue;
        const char* name = scene.lineNames[size_t(kind)];
        Rect valueBox = cutRight(box, painter.px(!cursor ? 14 : (tight ? 42 : valueCss + 8)));
        cutLeft(valueBox, painter.px(4));
        if (cursor) {
            const std::string value = subject->valueOf(kind, cursor, scene.y.unit);
            painter.text(valueBox, value.substr(0, tight ? value.find(' ') : value.size()), palette.text,
                         TextStyle::Small);
        }
        painter.text(cutRight(box, painter.textWidth(name, TextStyle::Small)), name, palette.muted, TextStyle::Small);
        cutRight(box, painter.px(4));

        paintSample(painter, cutRight(box, painter.px(sampleCss)), kind,
                    cursor ? palette.traces[subject->first->colour] : palette.muted);
    }
}

/// In the plot's order if all fit. Otherwise the subject and the guides come first.
void paintNamesInLine(const Painter& painter, Rect box, const PlotScene& scene, std::span<const LegendRow> rows,
                      const LegendRow& subject, std::optional<double> cursor) {
    const float gapCss = cursor ? valueCss + 8 : 14;
    const float shareCss = box.GetWidth() / painter.fonts->scale() / float(std::min<size_t>(rows.size(), 4));
    const float mostNameCss = std::max(80.F, shareCss - gapCss - sampleCss - 6);
    const auto widthOf = [&](const LegendRow& row) {
        return nameWidth(painter, row, mostNameCss) + painter.px(gapCss);
    };
    std::vector<const LegendRow*> order;
    float wholeWidth = 0;
    for (const LegendRow& row : rows) {
        order.push_back(&row);
        if (wholeWidth <= box.GetWidth()) wholeWidth += widthOf(row);
    }
    const bool allFit = wholeWidth <= box.GetWidth();
    if (!allFit) {
        std::stable_partition(order.begin(), order.end(),
                              [&](const LegendRow* row) { return row == &subject || row->first->isGuide; });
    }
    for (size_t i = 0; i < order.size(); ++i) {
        const LegendRow& row = *order[i];
        if (!allFit && i > 0 && widthOf(row) + painter.px(24) > box.GetWidth())
            return painter.text(box, format("+%zu", order.size() - i), painter.palette->muted, TextStyle::Small);
        const Colour ink = &row == &subject ? painter.palette->text : painter.palette->muted;
        paintName(painter, cutLeft(box, nameWidth(painter, row, mostNameCss)), row, ink);
        painter.text(inset(cutLeft(box, painter.px(gapCss)), painter.px(4), 0),
                     row.valueOf(row.leadingLine()->kind, cursor, scene.y.unit), painter.palette->text,
                     TextStyle::Small);
    }
}

} // namespace

std::string LegendRow::valueOf(LineKind kind, std::optional<double> cursor, Unit unit) const {
    const Trace* line = lines[size_t(kind)];
    const auto value = line != nullptr && cursor ? line->at(*cursor) : std::nullopt;
    return value ? valueText(*value, unit) : "";
}

std::vector<LegendRow> legendRows(const PlotScene& scene) {
    std::vector<LegendRow> rows;
    for (const Trace& trace : scene.traces) {
        if (rows.empty() || rows.back().first->group != trace.group) rows.push_back({&trace});
        rows.back().lines[size_t(trace.kind)] = &trace;
    }
    return rows;
}

Rect cutLegend(const Look& look, Rect& box, const PlotScene& scene) {
    if (*scene.lineNames[0] == 0) return cutTop(box, 0);
    const bool hasKey = *scene.lineNames[1] != 0 || *scene.lineNames[2] != 0;
    const bool twoLines = hasKey && box.GetWidth() < look.px(800) && box.GetHeight() > look.px(170);
    return inset(cutTop(box, look.px(twoLines ? 2 * lineCss : lineCss)),
                 look.px(box.GetWidth() < look.px(500) ? 10 : 16), 0);
}

void paintLegend(const Painter& painter, Rect box, const PlotScene& scene, std::span<const LegendRow> rows,
                 std::optional<double> cursor) {
    if (rows.empty() || box.GetHeight() < 1) return;
    const LegendRow* subject = rows.data();
    for (const LegendRow& row : rows) {
        if (row.first->isGuide || subject->first->group == scene.litGroup) continue;
        if (row.first->selected || row.first->group == scene.litGroup) subject = &row;
    }
    Rect names = cutTop(box, painter.px(lineCss));
    if (box.GetHeight() > 0) {
        paintKeyEntries(painter, box, scene, subject, cursor);
    } else if (names.GetWidth() > painter.px(600)) {
        paintKeyEntries(painter, names, scene, subject, cursor);
    }
    const Rect position = cutRight(names, painter.px(cursor ? 68 : 0));
    if (cursor) painter.text(position, valueText(*cursor, scene.x.unit), painter.palette->text, TextStyle::Strong);
    paintNamesInLine(painter, names, scene, rows, *subject, cursor);
}

void paintNames(const Painter& painter, Rect& box, std::span<const LegendRow> rows) {
    float columnWidth = 0;
    for (const LegendRow& row : rows) {
        if (!row.first->name.empty())
            columnWidth =
                std::max(columnWidth, nameWidth(painter, row, rows.size() > 15 ? 110 : (rows.size() > 6 ? 170 : 300)) +
                                          painter.px(18));
    }
    if (columnWidth == 0) return;
    const float lineHeight = painter.px(18);
    const auto columns = size_t(std::max(1.F, (box.GetWidth() - painter.px(52)) / columnWidth));
    const size_t lines =
        std::min((rows.size() + columns - 1) / columns, size_t(std::max(1.F, 0.45F * box.GetHeight() / lineHeight)));
    const Rect room = cutBottom(box, float(lines) * lineHeight + painter.px(6));
    for (size_t i = 0; i < std::min(rows.size(), lines * columns); ++i) {
        const size_t line = i / columns;
        const ImVec2 corner =
            room.Min + ImVec2(painter.px(52) + float(i % columns) * columnWidth, float(line) * lineHeight);
        const Rect cell(corner, corner + ImVec2(columnWidth - painter.px(18), lineHeight));
        if (i + 1 == lines * columns && i + 1 < rows.size())
            return painter.text(cell, format("and %zu more", rows.size() - i), painter.palette->muted,
                                TextStyle::Small);
        paintName(painter, cell, rows[i], painter.palette->text);
    }
}

void paintKey(const Painter& painter, Rect& box, const PlotScene& scene) {
    if (*scene.lineNames[0] != 0) paintKeyEntries(painter, box, scene, nullptr, std::nullopt);
}

} // namespace earshot
