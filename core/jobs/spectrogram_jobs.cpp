#include "jobs/spectrogram_jobs.hpp"
#include "dsp/excerpt.hpp"

namespace earshot {

Passage Passage::of(const spectrogram::Signal& whole, double fromSeconds, double toSeconds) {
    const auto [samples, first] = whole.between(fromSeconds, toSeconds);
    return {{samples.begin(), samples.end()}, first, whole.rateHz, whole.peak};
}

TileJob TileJob::of(const spectrogram::Signal& whole, const spectrogram::Settings& settings,
                    const spectrogram::Grid& grid) {
    const auto [from, to] = spectrogram::secondsNeeded(settings, grid, whole.rateHz);
    return {Passage::of(whole, from, to), settings, grid};
}

TileJob TileJob::coarse(const spectrogram::Signal& whole, const spectrogram::Grid& grid) {
    using namespace spectrogram;
    const size_t length = fastFftSize(size_t(0.9 * momentSeconds * whole.rateHz));
    // The moments are laid end to end, and fade so that the joints do not click. The gain keeps their power.
    Samples fade = hannWindow(length);
    simd::scale(fade, std::sqrt(8.F / 3));
    Passage passage{Samples(grid.columns.count * length), 0, whole.rateHz, whole.peak};
    for (size_t column = 0; column < grid.columns.count; ++column) {
        const double middle = grid.columns.at(double(column) + 0.5) * whole.rateHz - double(whole.excerpt.first);
        const Samples moment = excerptOf(whole.excerpt.samples, ptrdiff_t(middle - double(length) / 2), length);
        std::transform(moment.begin(), moment.end(), fade.begin(), &passage.samples[column * length],
                       std::multiplies());
    }
    const double seconds = double(length) / whole.rateHz;
    return {std::move(passage),
            {Preset::Music, {MethodKind::Fixed, 1000 * seconds}},
            {{0, seconds, grid.columns.count}, grid.rows}};
}

RegionJob RegionJob::of(const spectrogram::Signal& whole, const spectrogram::Region& region, double alpha) {
    spectrogram::checkRegion(region);
    constexpr double context = spectrogram::searchContextSeconds;
    return {Passage::of(whole, region.fromSeconds - context, region.toSeconds + context), region, alpha};
}

} // namespace earshot
