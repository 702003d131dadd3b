#pragma once

#include "model/traces.hpp"

namespace earshot {

/// One direction of a plot, which follows the data until the user takes it over.
struct ViewAxis {
    Axis axis;
    bool moved = false;
    bool needsFit = true;

    /// Call before changing `axis` for the user.
    Axis& take() {
        moved = true;
        needsFit = false;
        return axis;
    }

    void refit() {
        moved = false;
        needsFit = true;
    }
};

struct Viewport {
    ViewAxis& x;
    ViewAxis& y;
};

/// The axes of all plots. Those over frequency share one, and so do the impulse and the step.
class Viewports {
public:
    Viewports();

    /// The plot of a quantity, or the resolution plot.
    Viewport of(std::optional<Quantity> quantity);

    /// Fits the axes that need it to the traces so far, and stops once those are complete.
    void update(std::optional<Quantity> quantity, const Document& document, const Display& display, TraceStore& store);

    void refitUnmoved();
    void refitValues();
    void refitTimes();

    /// Frequency, early time, decay time, octaves, and then the value of each quantity. Saved views use these numbers.
    static constexpr size_t axisCount = 4 + size_t(Quantity::EnergyTime) + 1;
    /// The numbers of a plot's x and y axes.
    static std::array<size_t, 2> axesOf(std::optional<Quantity> quantity);
    ViewAxis& axis(size_t number) { return axes_.at(number); }

private:
    std::array<ViewAxis, axisCount> axes_;
};

} // namespace earshot
