#pragma once

#include "correct/forecast.hpp"
#include "document/correction_plan.hpp"
#include "plot/trace.hpp"
#include "plot/view_axis.hpp"

namespace earshot {

/// The lines and the axes of the Correct tab's plots.
class CorrectionCurves {
public:
    struct Inputs {
        const Document& document;
        const std::optional<CorrectionPlan>& plan;
        const std::vector<correct::Survey>& surveys;
        const std::optional<correct::Goal>& goal;
        const std::optional<Forecast>& forecast;
        const correct::Fir& fir;
        size_t channel;
    };
    /// Draws as much as is known.
    void draw(const Inputs& inputs);

    /// An axis that the user has left alone grows when a line leaves it.
    void fit(const std::optional<correct::Goal>& goal);
    void refit();
    void saveAxes(Record& view, bool rounded) const;
    void restoreAxes(const Record& view);

    std::vector<Trace> responses;
    std::vector<Trace> filter;
    /// An FIR's level over time.
    std::vector<Trace> taps;

    ViewAxis frequency{{Unit::Hertz, {20, 20000}}};
    ViewAxis level{{Unit::Decibels, {-30, 10}}};
    ViewAxis gain{{Unit::Decibels, {-12, 9}}};
    ViewAxis tapTime{{Unit::Milliseconds, {-30, 60}}};
    ViewAxis tapLevel{{Unit::Decibels, {-100, 5}}};

private:
    void drawSeats(const Inputs& inputs);
    void drawFilter(const Inputs& inputs);

    /// The gains that the filters' handles need to be in view.
    Range handlesDb_;
};

} // namespace earshot
