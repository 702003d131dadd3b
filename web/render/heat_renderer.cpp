#include "render/heat_renderer.hpp"

#include "render/assets.hpp"

namespace earshot {

HeatRenderer::HeatRenderer()
    : program_(assets::heatVertexShader, assets::heatFragmentShader), placeUniform_(program_.uniform("place")),
      rangeUniform_(program_.uniform("range")), coloursUniform_(program_.uniform("colours")),
      tintUniform_(program_.uniform("tint")) {}

const HeatRenderer::Colours& HeatRenderer::colours(spectrogram::ColourMap map) {
    const auto [entry, isNew] = colours_.try_emplace(map);
    Colours& made = entry->second;
    if (isNew) {
        made.table = spectrogram::colourTable(map);
        made.texture.upload(gl::Texture::colours, int(made.table.size()), 1, made.table.data());
    }
    return made;
}

void HeatRenderer::draw(const Painter& painter, const PlotArea& area, const TimeBase& time, const Tiles& tiles,
                        const HeatStyle& style) {
    const Colours& map = colours(style.colours);
    const auto [red, green, blue, alpha] = map.table.front();
    if (!style.tint) painter.fill(area.rect, IM_COL32(red, green, blue, alpha));
    Batch& batch = batches_.emplace_back(Batch{this, &map.texture, style.range, style.tint, {}, area.rect});
    for (const auto& tile : tiles) {
        const auto& [columns, rows, cyclesFrom] = tile->grid;
        // Only the part in view is placed, so a tile stretched by a deep zoom stays exact.
        const Range x{std::max(tile->span().low, time.toColumn(area.x.range.low)),
                      std::min(tile->span().high, time.toColumn(area.x.range.high))};
        const Range hz{std::max(rows.lowHz, area.y.range.low), std::min(rows.highHz, area.y.range.high)};
        if (x.span() <= 0 || hz.span() <= 0 || rows.scale != area.y.scale) continue;

        const Samples& field = tile->picture.*style.field;
        Values& values = values_[&field];
        if (!values.tile)
            values.texture.upload(gl::Texture::smoothFloats, int(rows.count), int(columns.count), field.data());
        values.tile = tile;
        values.used = true;
        const auto across = [start = columns.start, end = columns.end()](double at) {
            return float((at - start) / (end - start));
        };
        const auto up = [&grid = tile->grid](double at) {
            return float(grid.rows.rowAt(at) / double(grid.rows.count));
        };
        batch.quads.push_back(
            {&values.texture,
             {area.toX(time.toAxis(x.low)), area.toY(hz.high), area.toX(time.toAxis(x.high)), area.toY(hz.low)},
             {across(x.low), up(hz.high), across(x.high), up(hz.low)}});
    }
    painter.list->AddCallback(render, &batch);
    painter.list->AddCallback(ImDrawCallback_ResetRenderState, nullptr); // NOLINT(*-int-to-ptr)
}

void HeatRenderer::render(const ImDrawList* /*list*/, const ImDrawCmd* command) {
    const auto& batch = *static_cast<const Batch*>(command->UserCallbackData);
    const HeatRenderer& self = *batch.renderer;
    const ImVec2 surface = gl::beginCallback(*command);
    self.program_.use();
    glUniform2f(self.rangeUniform_, float(batch.range.low), float(batch.range.high));
    glUniform1i(self.coloursUniform_, 1);
    glActiveTexture(GL_TEXTURE1);
    batch.colours->bind();
    glActiveTexture(GL_TEXTURE0);
    const auto toClip = [&](ImVec2 pixel) { return pixel / surface * ImVec2(2, -2) + ImVec2(-1, 1); };
    const ImVec4 tint = ImGui::ColorConvertU32ToFloat4(batch.tint.value_or(IM_COL32_WHITE));
    glUniform3f(self.tintUniform_, tint.x * tint.w, tint.y * tint.w, tint.z * tint.w);
    if (batch.tint) glBlendFunc(GL_ONE, GL_ONE);
    for (const Quad& quad : batch.quads) {
        const std::array place = {toClip(quad.pixels.Min), toClip(quad.pixels.Max), quad.cells.Min, quad.cells.Max};
        quad.values->bind();
        glUniform4fv(self.placeUniform_, 2, &place[0].x);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
}

void HeatRenderer::endFrame() {
    isFilled_ = std::any_of(batches_.begin(), batches_.end(), [](const Batch& batch) {
        const auto covers = [&](float x) {
            return std::any_of(batch.quads.begin(), batch.quads.end(),
                               [&](const Quad& quad) { return quad.pixels.Min.x <= x && x <= quad.pixels.Max.x; });
        };
        return covers(batch.plot.Min.x + 1) && covers(batch.plot.Max.x - 1);
    });
    batches_.clear();
    std::erase_if(values_, [](const auto& entry) { return !entry.second.used; });
    for (auto& entry : values_) entry.second.used = false;
}

} // namespace earshot
