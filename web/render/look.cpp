#include "render/look.hpp"

#include "render/assets.hpp"

namespace earshot {
namespace {

// Pairs of first and last letter. The font's subset, in web/CMakeLists.txt, covers them.
constexpr std::array<ImWchar, 9> allLetters = {0x20, 0x17f, 0x2013, 0x2026, 0x2190, 0x2193, 0x2212, 0x2212, 0};
constexpr std::array<ImWchar, 9> labelLetters = {0x20, 0xff, 0x2013, 0x2026, 0x2190, 0x2193, 0x2212, 0x2212, 0};
constexpr std::array<ImWchar, 3> digits = {'0', '9', 0};

} // namespace

Fonts::Fonts(float scale) : scale_(scale) {
    const auto add = [&](std::string_view file, float emPixels, const ImWchar* letters) {
        ImFontConfig config;
        config.FontData = const_cast<char*>(file.data());
        config.FontDataSize = int(file.size());
        config.FontDataOwnedByAtlas = false;
        config.SizePixels = std::round(emPixels * heightPerEm * scale);
        config.OversampleH = scale < 2 ? 2 : 1;
        config.PixelSnapH = scale >= 2;
        // Digits of one width keep a changing number from jittering.
        ImFontConfig tabular = config;
        tabular.GlyphRanges = digits.data();
        tabular.GlyphMinAdvanceX = tabular.GlyphMaxAdvanceX = 0.6F * config.SizePixels / heightPerEm;
        atlas_.AddFont(&tabular);
        config.MergeMode = true;
        config.GlyphRanges = letters;
        atlas_.AddFont(&config);
    };
    atlas_.Flags = ImFontAtlasFlags_NoMouseCursors | ImFontAtlasFlags_NoPowerOfTwoHeight;
    add(assets::regularFont, 13, allLetters.data());
    add(assets::regularFont, 11.5F, labelLetters.data());
    add(assets::strongFont, 13, labelLetters.data());
    add(assets::strongFont, 16, labelLetters.data());
    atlas_.Build();
}

void Fonts::upload(gl::Texture& texture) {
    unsigned char* pixels = nullptr;
    int width = 0;
    int height = 0;
    atlas_.GetTexDataAsRGBA32(&pixels, &width, &height);
    texture.upload(gl::Texture::colours, width, height, pixels);
    atlas_.SetTexID(texture.id());
}

} // namespace earshot
