#include "jobs/spectrogram_jobs.hpp"

namespace earshot {

Passage Passage::of(const spectrogram::Signal& whole, double fromSeconds, double toSeconds) {
    const auto& [samples, first] = whole.excerpt;
    const auto offsetAt = [&, &all = samples, start = first](double seconds) {
        return ptrdiff_t(std::clamp(std::round(seconds * whole.rateHz) - double(start), 0.0, double(all.size())));
    };
    const ptrdiff_t from = offsetAt(fromSeconds);
    return {{samples.begin() + from, samples.begin() + offsetAt(toSeconds)}, first + from, whole.rateHz, whole.peak};
}

TileJob TileJob::of(const spectrogram::Signal& whole, const spectrogram::Settings& settings,
                    const spectrogram::Grid& grid) {
    const auto [from, to] = spectrogram::secondsNeeded(settings, grid, whole.rateHz);
    return {Passage::of(whole, from, to), settings, grid};
}

RegionJob RegionJob::of(const spectrogram::Signal& whole, const spectrogram::Region& region, double alpha) {
    spectrogram::checkRegion(region);
    constexpr double context = spectrogram::searchContextSeconds;
    return {Passage::of(whole, region.fromSeconds - context, region.toSeconds + context), region, alpha};
}

} // namespace earshot
