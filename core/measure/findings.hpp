#pragma once

#include "base/record.hpp"
#include "measure/faults.hpp"
#include "response/series.hpp"
#include "response/source_curve.hpp"

#include <array>

namespace earshot::measure {

constexpr size_t harmonicCount = 4;

/// Harmonics 2 to 5 against the frequency that was played, in dB over the fundamental. What is not known is NaN.
struct Distortion {
    Series fundamentalDb;
    std::array<Series, harmonicCount> harmonicsDb{};
    /// What noise alone would give for each. A harmonic counts from 6 dB over this.
    std::array<Series, harmonicCount> noiseDb{};

    bool empty() const { return fundamentalDb.values.size() < 2; }
    /// The harmonics' powers added, or those of their noise.
    static Series total(const std::array<Series, harmonicCount>& partsDb);

    EARSHOT_FIELDS(Distortion, fundamentalDb, harmonicsDb, noiseDb);
};

/// What is known of a measurement, besides its response.
struct Findings {
    Faults faults{};
    /// Where it stands clear of the noise, and by how much in the middle of where it plays.
    FrequencyBand usable{0, 0};
    double snrDb = 0;
    /// On the response's scale, in thirds of an octave.
    Series noiseDb{};
    /// Of the recording.
    double peakDb = 0;
    std::optional<double> driftPpm{};
    /// Whether its time counts from the arrival of the timing chirp.
    bool heardChirp = false;
    size_t repeats = 1;
    Distortion distortion{};

    /// Its saved form: docs/saved-formats.md.
    Record record() const;
    static Findings from(Record saved);

    EARSHOT_FIELDS(Findings, faults, usable, snrDb, noiseDb, peakDb, driftPpm, heardChirp, repeats, distortion);
};

/// One for each fault and for too much noise, with what to change. Each goes on from a name, like an error does.
std::vector<std::string> complaintsOf(const Findings& findings);

/// The findings in a few plain sentences.
std::string verdictOf(const Findings& findings);

} // namespace earshot::measure
