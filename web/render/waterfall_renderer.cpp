#include "render/waterfall_renderer.hpp"

#include "dsp/units.hpp"
#include "render/assets.hpp"
#include "spectrogram/colour_map.hpp"

namespace earshot {

WaterfallFrame WaterfallFrame::of(const Rect& box, double yawDegrees, double pitchDegrees) {
    constexpr float depth = 0.7F;
    constexpr float tallness = 0.5F;
    const auto yaw = float(yawDegrees / degreesPerRadian);
    const auto pitch = float(pitchDegrees / degreesPerRadian);
    WaterfallFrame frame{{},
                         {std::cos(yaw), -std::sin(yaw) * std::sin(pitch)},
                         {0, -tallness * std::cos(pitch)},
                         ImVec2(std::sin(yaw), std::cos(yaw) * std::sin(pitch)) * depth};
    Rect bounds;
    for (unsigned each = 0; each < 8; ++each) bounds.Add(frame.at(each & 1U, each >> 1U & 1U, each >> 2U));
    const ImVec2 scale = box.GetSize() / bounds.GetSize();
    return {box.Min - bounds.Min * scale, frame.alongFrequency * scale, frame.alongLevel * scale,
            frame.alongTime * scale};
}

void WaterfallRenderer::draw(const Painter& painter, const WaterfallFrame& frame,
                             const std::shared_ptr<const spectrogram::Picture>& picture, Range levelsDb) {
    if (!program_) {
        program_.emplace(assets::waterfallVertexShader, assets::waterfallFragmentShader);
        const spectrogram::ColourTable table = spectrogram::colourTable(spectrogram::ColourMap::Lagoon);
        colours_.upload(gl::Texture::colours, int(table.size()), 1, table.data());
    }
    const auto [entry, isNew] = levels_.try_emplace(picture);
    if (isNew)
        entry->second.texture.upload(gl::Texture::smoothFloats, int(picture->rows), int(picture->columns),
                                     picture->levelDb.data());
    entry->second.used = true;
    painter.list->AddCallback(
        render, &batches_.emplace_back(Batch{this, picture.get(), &entry->second.texture, frame, levelsDb}));
    painter.list->AddCallback(ImDrawCallback_ResetRenderState, nullptr); // NOLINT(*-int-to-ptr)
}

void WaterfallRenderer::render(const ImDrawList* /*list*/, const ImDrawCmd* command) {
    const auto& batch = *static_cast<const Batch*>(command->UserCallbackData);
    const gl::Program& program = *batch.renderer->program_;
    const ImVec2 toClip = ImVec2(2, -2) / gl::beginCallback(*command);
    program.use();
    const WaterfallFrame& frame = batch.frame;
    const std::array edges = {frame.corner * toClip + ImVec2(-1, 1), frame.alongFrequency * toClip,
                              frame.alongLevel * toClip, frame.alongTime * toClip};
    glUniform2fv(program.uniform("frame"), int(edges.size()), &edges[0].x);
    glUniform2f(program.uniform("range"), float(batch.levelsDb.low), float(batch.levelsDb.high));
    glUniform1i(program.uniform("colours"), 1);
    glActiveTexture(GL_TEXTURE1);
    batch.renderer->colours_.bind();
    glActiveTexture(GL_TEXTURE0);
    batch.levels->bind();
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * int(batch.picture->rows), int(batch.picture->columns));
}

void WaterfallRenderer::endFrame() {
    batches_.clear();
    std::erase_if(levels_, [](const auto& entry) { return !entry.second.used; });
    for (auto& entry : levels_) entry.second.used = false;
}

} // namespace earshot
