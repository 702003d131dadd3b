#pragma once

#include <imgui_internal.h>

/// Layout by cutting: each function takes a strip off a rectangle and returns the strip.
namespace earshot {

using Rect = ImRect;

inline Rect cutLeft(Rect& from, float width) {
    from.Min.x += width;
    return {from.Min.x - width, from.Min.y, from.Min.x, from.Max.y};
}

inline Rect cutRight(Rect& from, float width) {
    from.Max.x -= width;
    return {from.Max.x, from.Min.y, from.Max.x + width, from.Max.y};
}

inline Rect cutTop(Rect& from, float height) {
    from.Min.y += height;
    return {from.Min.x, from.Min.y - height, from.Max.x, from.Min.y};
}

inline Rect cutBottom(Rect& from, float height) {
    from.Max.y -= height;
    return {from.Min.x, from.Max.y, from.Max.x, from.Max.y + height};
}

inline Rect inset(Rect rect, float sides, float topAndBottom) {
    rect.Expand({-sides, -topAndBottom});
    return rect;
}

inline Rect centred(ImVec2 centre, ImVec2 size) {
    const ImVec2 corner = ImFloor(centre - size / 2);
    return {corner, corner + size};
}

inline Rect withHeight(const Rect& rect, float height) { return centred(rect.GetCenter(), {rect.GetWidth(), height}); }

/// The left of two equal halves, with a gap between them.
inline Rect cutHalf(Rect& from, float gap) {
    const Rect half = cutLeft(from, ImFloor((from.GetWidth() - gap) / 2));
    cutLeft(from, gap);
    return half;
}

} // namespace earshot
