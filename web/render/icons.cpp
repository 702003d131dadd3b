// Icons are strokes on a grid from -8 to 8, so they are sharp at any scale.
#include "render/painter.hpp"

namespace earshot {
namespace {

struct Pen {
    ImDrawList* list;
    ImVec2 centre;
    float unit;
    Colour colour;
    float mirror = 1;

    ImVec2 at(ImVec2 point) const { return centre + ImVec2(point.x * mirror, point.y) * unit; }

    void stroke(std::initializer_list<ImVec2> points = {}, ImDrawFlags flags = 0) const {
        for (const ImVec2 point : points) list->PathLineTo(at(point));
        list->PathStroke(colour, flags, 1.4F * unit);
    }

    /// Adds to the path; angles are in turns, clockwise from the right.
    void arc(ImVec2 middle, float radius, float from, float to) const {
        const int steps = 3 + int(std::abs(to - from) * 16);
        for (int i = 0; i <= steps; ++i) {
            const float angle = 2 * IM_PI * ImLerp(from, to, float(i) / float(steps));
            list->PathLineTo(at(middle + ImVec2(std::cos(angle), std::sin(angle)) * radius));
        }
    }

    void ring(ImVec2 middle, float radius) const { list->AddCircle(at(middle), radius * unit, colour, 0, 1.4F * unit); }
    void dot(ImVec2 middle, float radius) const { list->AddCircleFilled(at(middle), radius * unit, colour); }
};

void eye(const Pen& pen) {
    pen.arc({0, 3}, 7.4F, 0.575F, 0.925F);
    pen.arc({0, -3}, 7.4F, 0.075F, 0.425F);
    pen.stroke({}, ImDrawFlags_Closed);
}

void padlock(const Pen& pen, bool isShut) {
    pen.stroke({{-4.5F, -0.5F}, {4.5F, -0.5F}, {4.5F, 5.5F}, {-4.5F, 5.5F}}, ImDrawFlags_Closed);
    pen.list->PathLineTo(pen.at({-2.7F, -0.5F}));
    pen.arc({0, -3.2F}, 2.7F, 0.5F, isShut ? 1 : 0.92F);
    isShut ? pen.stroke({{2.7F, -0.5F}}) : pen.stroke();
}

void turningArrow(const Pen& pen) {
    pen.list->PathLineTo(pen.at({-5.5F, -2}));
    pen.arc({2, 1.8F}, 3.8F, -0.25F, 0.25F);
    pen.stroke({{-2, 5.6F}});
    pen.stroke({{-2.3F, -5.4F}, {-5.7F, -2}, {-2.3F, 1.4F}});
}

void logo(const Pen& pen) {
    pen.dot({-6, 0}, 2.3F);
    for (const float radius : {6.F, 10.F, 14.F}) {
        pen.arc({-6, 0}, radius, -0.11F, 0.11F);
        pen.list->PathStroke(pen.colour, 0, 2 * pen.unit);
    }
}

void sun(const Pen& pen) {
    pen.ring({0, 0}, 3.3F);
    for (int ray = 0; ray < 8; ++ray) {
        const ImVec2 direction(std::cos(float(ray) * IM_PI / 4), std::sin(float(ray) * IM_PI / 4));
        pen.stroke({direction * 5.2F, direction * 7.2F});
    }
}

} // namespace

void Painter::icon(Icon icon, ImVec2 centre, Colour colour) const {
    Pen pen{list, ImFloor(centre), fonts->scale(), colour};
    switch (icon) {
    case Icon::Logo: return logo(pen);
    case Icon::Redo: pen.mirror = -1; [[fallthrough]];
    case Icon::Undo: return turningArrow(pen);
    case Icon::Sun: return sun(pen);
    case Icon::Moon:
        pen.arc({0, 0}, 6, 0.02F, 0.73F);
        pen.arc({3.3F, -3.3F}, 4.6F, 0.57F, 0.18F);
        return pen.stroke({}, ImDrawFlags_Closed);
    case Icon::Help:
        pen.ring({0, 0}, 7.4F);
        pen.arc({0, -1.6F}, 2, 0.5F, 1.15F);
        pen.stroke({{0, 0.8F}, {0, 1.8F}});
        return pen.dot({0, 3.7F}, 0.9F);
    case Icon::More:
        for (const float x : {-5.F, 0.F, 5.F}) pen.dot({x, 0}, 1.4F);
        return;
    case Icon::Close: pen.stroke({{-4, -4}, {4, 4}}); return pen.stroke({{-4, 4}, {4, -4}});
    case Icon::Shown: eye(pen); return pen.dot({0, 0}, 2);
    case Icon::Hidden: eye(pen); return pen.stroke({{-5.5F, 5.5F}, {5.5F, -5.5F}});
    case Icon::Solo: pen.ring({0, 0}, 5.8F); return pen.dot({0, 0}, 2.4F);
    case Icon::Locked:
    case Icon::Unlocked: return padlock(pen, icon == Icon::Locked);
    case Icon::Down: return pen.stroke({{-3.5F, -1.5F}, {0, 2}, {3.5F, -1.5F}});
    case Icon::Right: return pen.stroke({{-1.5F, -3.5F}, {2, 0}, {-1.5F, 3.5F}});
    case Icon::Check: return pen.stroke({{-4, 0}, {-1.2F, 3}, {4, -3}});
    case Icon::Fit:
        for (const ImVec2 corner : {ImVec2(1, 1), ImVec2(1, -1), ImVec2(-1, 1), ImVec2(-1, -1)}) {
            pen.stroke({corner * ImVec2(2.2F, 5.5F), corner * 5.5F, corner * ImVec2(5.5F, 2.2F)});
        }
        return;
    case Icon::Limits:
        pen.stroke({{-5.5F, -6}, {-5.5F, 5.5F}, {6, 5.5F}});
        for (const float at : {-3.5F, 0.5F}) {
            pen.stroke({{-5.5F, at}, {-2.5F, at}});
            pen.stroke({{-at, 5.5F}, {-at, 2.5F}});
        }
        return;
    case Icon::Picture:
        list->AddRect(pen.at({-7, -6}), pen.at({7, 6}), colour, 2 * pen.unit, 0, 1.4F * pen.unit);
        pen.stroke({{-6, 3.5F}, {-2, -0.5F}, {3.5F, 5}});
        return pen.dot({2.6F, -1.8F}, 1.3F);
    case Icon::Play: return list->AddTriangleFilled(pen.at({-3.5F, -5}), pen.at({5, 0}), pen.at({-3.5F, 5}), colour);
    case Icon::Stop: return list->AddRectFilled(pen.at({-4, -4}), pen.at({4, 4}), colour, pen.unit);
    }
}

} // namespace earshot
