#pragma once

#include "jobs/plot_job.hpp"
#include "model/axis.hpp"

namespace earshot {

enum class Tab : uint8_t { Response, Spectrogram, Process };

inline constexpr Choices<Tab, 3> tabChoices{{
    {Tab::Response, "response", "Responses", "Smoothed curves, overlaid (S switches)."},
    {Tab::Spectrogram, "spectrogram", "Spectrogram", "The selected sound over time and frequency (S switches)."},
    {Tab::Process, "process", "Process", "Denoise, separate or transform the selected sound."},
}};

/// What the spectrogram shows to the right of its wipe.
enum class Versus : uint8_t { Nothing, Method, Windows, Smoothed };

inline constexpr Choices<Versus, 4> versusChoices{{
    {Versus::Nothing, "nothing", "Nothing", "One spectrogram."},
    {Versus::Method, "method", "Another method", "A second method, to the right of a wipe."},
    {Versus::Windows, "windows", "Window map", "Which window was chosen where, to the right of a wipe."},
    {Versus::Smoothed, "smoothed", "Smoothed response",
     "The response as the Responses tab smooths it, to the right of a wipe."},
}};

enum class LowerPlot : uint8_t { Impulse, EnergyTime, Step, Phase, GroupDelay, Resolution };

inline constexpr Choices<LowerPlot, 6> lowerPlots{{
    {LowerPlot::Impulse, "impulse", "Impulse", "The impulse response before and after smoothing."},
    {LowerPlot::EnergyTime, "energy", "Energy-time", "The impulse response's envelope in dB: reflections and decay."},
    {LowerPlot::Step, "step", "Step", "The running sum of the impulse response."},
    {LowerPlot::Phase, "phase", "Phase", "Phase relative to the origin."},
    {LowerPlot::GroupDelay, "delay", "Group delay", "How long after the origin each frequency arrives."},
    {LowerPlot::Resolution, "resolution", "Resolution", "The smoothing's width at each frequency."},
}};

inline constexpr Choices<Quantity, 4> phaseKinds{{
    {Quantity::WrappedPhase, "wrapped", "Wrapped", "Phase within half a turn of zero."},
    {Quantity::UnwrappedPhase, "unwrapped", "Unwrapped", "Phase without its jumps."},
    {Quantity::MinimumPhase, "minimum", "Minimum", "The phase that the magnitude alone implies."},
    {Quantity::ExcessPhase, "excess", "Excess", "What is left after the minimum phase. An equaliser cannot undo it."},
}};

enum class RawTraces : uint8_t { Selected, All, None };

inline constexpr Choices<RawTraces, 3> rawTraceChoices{{
    {RawTraces::Selected, "selected", "Raw: selected", "Draw the selected response unsmoothed too."},
    {RawTraces::All, "all", "Raw: all", "Draw every response unsmoothed too."},
    {RawTraces::None, "none", "Raw: none", "Draw the smoothed responses only."},
}};

enum class TimeZero : uint8_t { Arrival, File };

inline constexpr Choices<TimeZero, 2> timeZeros{{
    {TimeZero::Arrival, "arrival", "From arrival",
     "Count time from each response's first arrival, which lines them up."},
    {TimeZero::File, "file", "From file start",
     "Count time from each file's start, or from REW's time zero, which shows their delays."},
}};

/// What is plotted, as opposed to what is worked on.
struct Display {
    Tab tab = Tab::Response;
    Versus versus = Versus::Nothing;
    LowerPlot lower = LowerPlot::Impulse;
    Quantity phase = Quantity::WrappedPhase;
    RawTraces raw = RawTraces::Selected;
    TimeZero timeZero = TimeZero::Arrival;

    /// None for the resolution plot, which shows no response.
    std::optional<Quantity> lowerQuantity() const {
        switch (lower) {
        case LowerPlot::Impulse: return Quantity::Impulse;
        case LowerPlot::EnergyTime: return Quantity::EnergyTime;
        case LowerPlot::Step: return Quantity::Step;
        case LowerPlot::Phase: return phase;
        case LowerPlot::GroupDelay: return Quantity::GroupDelay;
        default: return std::nullopt;
        }
    }

    bool operator==(const Display&) const = default;
};

inline Unit unitOf(Quantity quantity) {
    switch (quantity) {
    case Quantity::Magnitude:
    case Quantity::EnergyTime: return Unit::Decibels;
    case Quantity::GroupDelay: return Unit::Milliseconds;
    case Quantity::Impulse:
    case Quantity::Step: return Unit::Amplitude;
    default: return Unit::Degrees;
    }
}

inline bool isWrapped(Quantity quantity) {
    return quantity == Quantity::WrappedPhase || quantity == Quantity::ExcessPhase;
}

} // namespace earshot
