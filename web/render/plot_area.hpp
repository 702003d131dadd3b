#pragma once

#include "chart/axis.hpp"
#include "render/rect.hpp"

namespace earshot {

/// Where a plot's data goes on the screen.
struct PlotArea {
    Rect rect;
    Axis x;
    Axis y;

    float toX(double value) const { return rect.Min.x + nearby(x.fraction(value)) * rect.GetWidth(); }
    float toY(double value) const { return rect.Max.y - nearby(y.fraction(value)) * rect.GetHeight(); }
    double xFraction(float pixel) const { return (pixel - rect.Min.x) / rect.GetWidth(); }
    double yFraction(float pixel) const { return (rect.Max.y - pixel) / rect.GetHeight(); }
    double xAt(float pixel) const { return x.valueAt(xFraction(pixel)); }
    double yAt(float pixel) const { return y.valueAt(yFraction(pixel)); }

private:
    static float nearby(double fraction) { return float(ImClamp(fraction, -10.0, 10.0)); }
};

} // namespace earshot
