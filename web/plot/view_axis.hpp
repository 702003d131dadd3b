#pragma once

#include "base/record.hpp"
#include "chart/axis.hpp"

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

    /// As its two limits, and a 1 if the user has moved it. `rounded` limits are shorter.
    void save(Record& view, Record::Key key, bool rounded = false) const;
    /// Limits that are missing, or that it cannot show, leave it to be fitted.
    void restore(Record view, Record::Key key);
};

struct Viewport {
    ViewAxis& x;
    ViewAxis& y;
};

} // namespace earshot
