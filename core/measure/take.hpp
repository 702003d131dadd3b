#pragma once

#include "measure/faults.hpp"
#include "measure/sweep.hpp"

#include <optional>
#include <span>

namespace earshot::measure {

/// What was played, at the recording's rate.
struct Played {
    static Played of(const Sweep& sweep, double rateHz);
    /// Another program's sweep, or noise.
    static Played of(std::span<const float> samples, double ownRateHz, double rateHz, FftCache& ffts);

    double rateHz;
    /// Of Earshot's own signal, only the sweep: its chirps may come from another loudspeaker.
    Samples samples;
    std::optional<Sweep> sweep{};
    /// Set for an exponential sweep, which keeps harmonics apart.
    std::optional<double> secondsPerNeper{};

    /// How long a response can be after its arrival, and how much of that is complete at every frequency.
    double responseSeconds() const;
    double completeSeconds() const;
};

/// One playing of the stimulus, deconvolved.
struct Take {
    /// Where the stimulus starts in the recording.
    double startSeconds = 0;
    /// Each from before its harmonics to the end of its response.
    std::vector<Samples> channels;
    /// The earliest of the channels' arrivals.
    size_t arrival = 0;
    /// When a sound from the chirps' loudspeaker would arrive, on the same count of samples.
    std::optional<double> reference;
    std::optional<double> driftPpm;
    Faults faults;
    float peak = 0;
    /// What the recording covers of an own sweep.
    FrequencyBand band{0, 0};
    /// Whether the recording goes on for as long as the response is complete.
    bool hasTail = true;
    size_t repeats = 1;
};

using Channels = std::vector<std::span<const float>>;

/// Each place at which the recording seems to hold the stimulus.
std::vector<Take> findTakes(const Channels& recording, const Played& played, FftCache& ffts);

/// The mean of repeats, aligned to a fraction of a sample. Those with a fault are left out, unless all have one.
Take averageOf(std::vector<Take> repeats, double rateHz, FftCache& ffts);

} // namespace earshot::measure
