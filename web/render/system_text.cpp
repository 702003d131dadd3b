#include "system_text.hpp"

namespace earshot {

SystemText::Entry& SystemText::entryOf(const TextBlock& block) {
    const auto [found, isNew] = entries_.try_emplace(block.key());
    if (isNew) found->second.size = typesetter_.measureText(block);
    found->second.used = true;
    return found->second;
}

void SystemText::draw(ImDrawList& list, ImVec2 corner, const TextBlock& block, Colour colour) {
    Entry& entry = entryOf(block);
    if (entry.size.x < 1) return;
    const auto [found, isNew] = entry.textures.try_emplace(colour);
    gl::Texture& texture = found->second;
    if (isNew)
        texture.upload(gl::Texture::colours, int(entry.size.x), int(entry.size.y),
                       typesetter_.renderText(block, colour).data());
    list.AddImage(texture.id(), corner, corner + entry.size);
}

void SystemText::endFrame() {
    constexpr size_t mostKept = 256;
    if (entries_.size() > mostKept) std::erase_if(entries_, [](const auto& each) { return !each.second.used; });
    for (auto& each : entries_) each.second.used = false;
}

} // namespace earshot
