#pragma once

#include "chart/colours.hpp"
#include "document/response.hpp"

#include <imgui.h>

namespace earshot {

using Colour = ImU32;

constexpr Colour rgb(uint32_t hex) { return IM_COL32((hex >> 16U) & 255U, (hex >> 8U) & 255U, hex & 255U, 255U); }

constexpr Colour faded(Colour colour, float opacity) {
    return (colour & ~IM_COL32_A_MASK) | (Colour(opacity * 255) << IM_COL32_A_SHIFT);
}

struct Palette {
    bool dark;
    /// Bars and the side panel.
    Colour panel;
    Colour plot;
    /// Popups, and the chosen part of a switch.
    Colour raised;
    Colour control;
    Colour controlHover;
    Colour border;
    Colour gridMinor;
    Colour gridMajor;
    Colour text;
    Colour muted;
    Colour accent;
    Colour onAccent;
    /// The first seven follow Okabe and Ito's hues, which colour-blind readers can tell apart. From the eleventh on,
    /// each lies as far from all before it, in Oklab, as contrast with the plot allows.
    std::array<Colour, traceColours> traces;
};

constexpr std::array<Colour, traceColours> lightTraces() {
    std::array<Colour, traceColours> colours{};
    for (size_t i = 0; i < traceColours; ++i) colours[i] = rgb(coloursOnWhite[i]);
    return colours;
}

// The page's own few elements repeat these colours, in platform/page.css.
inline constexpr Palette lightPalette{
    .dark = false,
    .panel = rgb(0xf6f7f9),
    .plot = rgb(0xffffff),
    .raised = rgb(0xffffff),
    .control = rgb(0xe9ebf0),
    .controlHover = rgb(0xdde1e8),
    .border = rgb(0xdcdfe5),
    .gridMinor = rgb(0xf1f3f6),
    .gridMajor = rgb(0xe2e5ea),
    .text = rgb(0x191d24),
    .muted = rgb(0x5d6675),
    .accent = rgb(0x1467d2),
    .onAccent = rgb(0xffffff),
    .traces = lightTraces(),
};

inline constexpr Palette darkPalette{
    .dark = true,
    .panel = rgb(0x181b21),
    .plot = rgb(0x101216),
    .raised = rgb(0x2f3540),
    .control = rgb(0x232830),
    .controlHover = rgb(0x3a414e),
    .border = rgb(0x2b303a),
    .gridMinor = rgb(0x191c22),
    .gridMajor = rgb(0x272c35),
    .text = rgb(0xe8ebf0),
    .muted = rgb(0x9ba4b3),
    .accent = rgb(0x62a8ff),
    .onAccent = rgb(0x0b1524),
    .traces = {rgb(0x56b4e9), rgb(0xf5883d), rgb(0x2fcf9f), rgb(0xe490c0), rgb(0xf0dc4e), rgb(0x6f8dff), rgb(0xd9dde4),
               rgb(0xb18cf5), rgb(0xa9c24a), rgb(0xf06a78), rgb(0x008000), rgb(0x786878), rgb(0xb038b8), rgb(0x988828),
               rgb(0xc04800), rgb(0x009890), rgb(0x0070c0), rgb(0x28b010), rgb(0x28f8f8), rgb(0x68f878), rgb(0xa8a898),
               rgb(0xd02068), rgb(0x7858e0), rgb(0xb070a8), rgb(0xf8b890)},
};

} // namespace earshot
