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
    /// The plot of a quantity, or the resolution plot.
    Viewport of(std::optional<Quantity> quantity);

    /// Fits the axes that need it to the traces so far, and stops once those are complete.
    void update(std::optional<Quantity> quantity, const Document& document, const Display& display, TraceStore& store);

    void refitUnmoved();
    void refitValues();
    void refitTimes();

private:
    ViewAxis frequency_{{Unit::Hertz, {20, 20000}}};
    ViewAxis earlyTime_{{Unit::Milliseconds, {-1, 10}}};
    ViewAxis decayTime_{{Unit::Milliseconds, {-10, 100}}};
    ViewAxis octaves_{{Unit::Octaves, {0.01, 2}}};
    std::map<Quantity, ViewAxis> values_;
};

} // namespace earshot
