#include "plot/view/legend.hpp"

#include "plot/readout.hpp"

namespace earshot {
namespace {

/// The table's measures. Where there is too little height, it keeps only the bold lines' values, and breaks into blocks
/// side by side.
struct Layout {
    Layout(const Painter& painter, const Rect& room, std::span<const LegendRow> rows, bool hasCursor)
        : rowHeight(painter.px(18)), valueWidth(painter.px(62)), dotWidth(painter.px(14)), gap(painter.px(12)) {
        for (const LegendRow& row : rows) {
            nameWidth = std::max(nameWidth, painter.textWidth(row.first->name));
            for (size_t kind = 0; kind < lineKindCount; ++kind)
                hasKind[kind] = hasKind[kind] || !row.values[kind].empty();
        }
        const size_t header = hasCursor ? 1 : 0;
        const auto fitting = size_t(std::max(1.F, room.GetHeight() / rowHeight - float(header)));
        if (rows.size() > fitting) std::fill(hasKind.begin() + 1, hasKind.end(), false);
        const float fixed = dotWidth + valueWidth * float(std::count(hasKind.begin(), hasKind.end(), true));
        const float leastName = painter.px(54);
        const auto mostBlocks = size_t(std::max(1.F, (room.GetWidth() + gap) / (fixed + leastName + gap)));
        blocks = std::min((rows.size() + fitting - 1) / fitting, mostBlocks);
        rowsPerBlock = std::min(fitting, (rows.size() + blocks - 1) / blocks);
        const float mostName = std::min(painter.px(320), (room.GetWidth() + gap) / float(blocks) - gap - fixed);
        nameWidth = ImFloor(std::min(std::max(nameWidth, hasCursor ? leastName : 0), mostName));
        blockWidth = fixed + nameWidth;
        size = {float(blocks) * (blockWidth + gap) - gap, float(rowsPerBlock + header) * rowHeight};
    }

    float rowHeight;
    float valueWidth;
    float dotWidth;
    float gap;
    float nameWidth = 0;
    float blockWidth;
    std::array<bool, lineKindCount> hasKind{};
    size_t blocks;
    size_t rowsPerBlock;
    ImVec2 size;
};

template <class Texts>
void paintValues(const Painter& painter, const Layout& layout, Rect row, const Texts& texts, bool isHeader) {
    for (size_t kind = 0; kind < lineKindCount; ++kind) {
        if (!layout.hasKind[kind]) continue;
        const Colour ink = kind == 0 && !isHeader ? painter.palette->text : painter.palette->muted;
        painter.text(cutLeft(row, layout.valueWidth), texts[kind], ink, TextStyle::Small, Align::Right);
    }
}

} // namespace

std::vector<LegendRow> legendRows(const PlotScene& scene, std::optional<double> cursor) {
    std::vector<LegendRow> rows;
    for (const Trace& trace : scene.traces) {
        if (rows.empty() || rows.back().first->group != trace.group) rows.push_back({&trace, {}});
        if (const auto value = cursor ? trace.at(*cursor) : std::nullopt) {
            rows.back().values[size_t(trace.kind)] = valueText(*value, scene.y.unit);
        }
    }
    return rows;
}

void paintLegend(const Painter& painter, const PlotArea& area, std::span<const LegendRow> rows,
                 const LineNames& lineNames, std::optional<double> cursor, float mostOfHeight) {
    if (rows.empty()) return;
    const Palette& palette = *painter.palette;
    const ImVec2 pad(painter.px(8), painter.px(4));
    const Rect room = inset(area.rect, pad.x + painter.px(6), pad.y + painter.px(6));
    const Rect share = withHeight(room, mostOfHeight * room.GetHeight());
    if (!cursor && share.GetHeight() < painter.px(30)) return;
    const Layout layout(painter, share, rows, cursor.has_value());
    // Levels are usually high on a frequency plot, and an impulse is on the left of a time plot.
    const bool overTime = area.x.unit == Unit::Milliseconds;
    const bool onRight = cursor ? area.x.fraction(*cursor) < 0.5 : overTime;
    const ImVec2 corner(onRight ? room.Max.x - layout.size.x : room.Min.x,
                        overTime ? room.Min.y : room.Max.y - layout.size.y);
    const Rect card(corner - pad, corner + layout.size + pad);
    painter.fill(card, palette.panel, 6);
    painter.outline(card, palette.border, 6);

    for (size_t block = 0; block < layout.blocks; ++block) {
        const ImVec2 start = corner + ImVec2(float(block) * (layout.blockWidth + layout.gap), 0);
        Rect rest(start, start + ImVec2(layout.blockWidth, layout.size.y));
        if (cursor) {
            Rect header = cutTop(rest, layout.rowHeight);
            const Rect position = cutLeft(header, layout.dotWidth + layout.nameWidth);
            if (block == 0) painter.text(position, valueText(*cursor, area.x.unit), palette.text, TextStyle::Strong);
            paintValues(painter, layout, header, lineNames, true);
        }
        const size_t end = std::min(rows.size(), (block + 1) * layout.rowsPerBlock);
        for (size_t i = block * layout.rowsPerBlock; i < end; ++i) {
            Rect row = cutTop(rest, layout.rowHeight);
            if (i + 1 == layout.blocks * layout.rowsPerBlock && end < rows.size() && i > 0) {
                painter.text(row, format("and %zu more", rows.size() - i), palette.muted, TextStyle::Small);
                break;
            }
            const Rect mark = cutLeft(row, layout.dotWidth);
            painter.fill(withHeight({mark.Min, {mark.Min.x + painter.px(9), mark.Max.y}}, painter.px(3)),
                         palette.traces[rows[i].first->colour]);
            painter.text(cutLeft(row, layout.nameWidth), rows[i].first->name, palette.text);
            paintValues(painter, layout, row, rows[i].values, false);
        }
    }
}

} // namespace earshot
