#include "jobs/compare_jobs.hpp"

#include "dsp/units.hpp"

#include <numeric>

namespace earshot {

FrequencyBand FrequencyBand::parse(std::string_view text) {
    const auto parts = split(text, ':');
    if (parts.size() != 2) throw SettingError("write the band as LOW_HZ:HIGH_HZ, such as 500:2000");
    const FrequencyBand band{bandLowSetting.parse(parts[0]), bandHighSetting.parse(parts[1])};
    if (band.lowHz > band.highHz) throw SettingError("the band's lower edge must come first");
    return band;
}

std::vector<double> LevelJob::run(Engine& engine) const {
    std::vector<double> gridHz(512);
    for (size_t i = 0; i < gridHz.size(); ++i) {
        gridHz[i] = band.lowHz * std::pow(band.highHz / band.lowHz, (double(i) + 0.5) / double(gridHz.size()));
    }
    std::vector<double> levels;
    for (const Source& source : sources) {
        if (const double topHz = source.impulse->rateHz / 2; band.highHz > topHz) {
            throw InputError(format("a response ends at %.0f Hz. Choose a band below that", topHz));
        }
        const Samples levelsDb = engine.smoother(source).levelsDb(smoothing, gridHz);
        levels.push_back(std::accumulate(levelsDb.begin(), levelsDb.end(), 0.0) / double(gridHz.size()) +
                         toDb(std::abs(source.gain)));
    }
    return levels;
}

Opened AverageJob::run(Engine& engine) const {
    std::vector<Contribution> parts(sources.size());
    std::transform(sources.begin(), sources.end(), parts.begin(), [](const Source& source) {
        return Contribution{source.impulse.get(), source.framing, source.gain};
    });
    Combined average = combine(parts, kind, engine.ffts());
    const float peak = simd::peak(average.impulse.samples);
    if (peak == 0) throw InputError("the responses cancel exactly. Check their polarity");
    Opened opened;
    opened.responses.push_back({format("%s of %zu", describe(averageKinds, kind).label, sources.size()),
                                std::move(average.impulse), average.origin, peak, true});
    return opened;
}

} // namespace earshot
