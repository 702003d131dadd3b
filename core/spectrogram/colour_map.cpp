#include "spectrogram/colour_map.hpp"

#include "dsp/units.hpp"

namespace earshot::spectrogram {
namespace {

/// A path through Oklab: lightness on a straight line, chroma and hue on smooth curves.
struct Path {
    std::array<double, 2> lightness;
    /// The control points of Bézier curves.
    std::array<double, 4> chroma;
    std::array<double, 4> hueDegrees;
};

constexpr std::array<Path, 4> paths = {{
    {{0.1, 0.98}, {0.02, 0.23, 0.27, 0.05}, {275, 290, 400, 465}},
    {{0.16, 0.95}, {0.06, 0.12, 0.08, 0.16}, {285, 255, 170, 105}},
    {{0.08, 1}, {}, {}},
    {{1, 0.08}, {}, {}},
}};

double bezier(const std::array<double, 4>& points, double t) {
    const double u = 1 - t;
    return u * u * (u * points[0] + 3 * t * points[1]) + t * t * (3 * u * points[2] + t * points[3]);
}

/// The matrices are those of Björn Ottosson's definition of Oklab.
std::array<double, 3> linearRgb(double lightness, double chroma, double hueRadians) {
    const double a = chroma * std::cos(hueRadians);
    const double b = chroma * std::sin(hueRadians);
    const double l = std::pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = std::pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = std::pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return {4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
            -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
            -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s};
}

uint8_t encodeSrgb(double linear) {
    linear = std::clamp(linear, 0.0, 1.0);
    return uint8_t(
        std::lround(255 * (linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055)));
}

} // namespace

ColourTable colourTable(ColourMap map) {
    const Path& path = paths[size_t(map)];
    ColourTable table{};
    for (size_t i = 0; i < table.size(); ++i) {
        const double t = double(i) / double(table.size() - 1);
        const double lightness = path.lightness[0] + t * (path.lightness[1] - path.lightness[0]);
        const double hue = bezier(path.hueDegrees, t) / degreesPerRadian;
        // A colour that a screen cannot show gives up chroma, and never lightness.
        std::array<double, 3> rgb{};
        for (int percent = 100; percent >= 0; --percent) {
            rgb = linearRgb(lightness, bezier(path.chroma, t) * percent / 100, hue);
            if (std::all_of(rgb.begin(), rgb.end(), [](double value) { return value >= 0 && value <= 1; })) break;
        }
        table[i] = {encodeSrgb(rgb[0]), encodeSrgb(rgb[1]), encodeSrgb(rgb[2]), 255};
    }
    return table;
}

} // namespace earshot::spectrogram
