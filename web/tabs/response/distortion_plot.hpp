#pragma once

#include "document/response.hpp"
#include "plot/trace.hpp"
#include "plot/view_axis.hpp"
#include "tabs/response/settings.hpp"

namespace earshot {

/// The lines of one response's distortion: THD and each harmonic, with its noise floor dashed.
class DistortionPlot {
public:
    ViewAxis y;

    /// Fits `y` whenever the lines change. There are none unless the response was measured by a sweep.
    const std::vector<Trace>& tracesOf(const Response* response, DistortionUnit unit);

private:
    void fit(DistortionUnit unit);

    std::optional<std::pair<Record, DistortionUnit>> madeFrom_;
    std::vector<Trace> traces_;
};

} // namespace earshot
