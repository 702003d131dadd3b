#include "spectrogram/mixer.hpp"

#include "dsp/units.hpp"

#include <utility>

namespace earshot::spectrogram {

using simd::F4;

Mixer::Mixer(const Signal& signal, std::span<const Resolution> windows, const Rows& rows)
    : rows_(rows), peakDb_(float(toDb(signal.peak))) {
    for (const Resolution& window : windows)
        windowOctaves_.push_back(float(std::log2(window.effectiveMs(signal.rateHz))));
    rowWeights_.fill(Samples(windows.size() * paddedRows(rows) + simd::lanes));
}

void Mixer::placeRows(const Lattice& weights) {
    const std::vector<double>& bandsHz = weights.bandsHz;
    size_t band = 0;
    for (size_t row = 0; row < rows_.count; ++row) {
        const double hz = rows_.hzAt(double(row) + 0.5);
        while (band + 2 < bandsHz.size() && bandsHz[band + 1] < hz) ++band;
        firstRows_.resize(band + 1, row);
        const bool between = band + 1 < bandsHz.size();
        bandFractions_.push_back(
            between ? float(std::clamp((hz - bandsHz[band]) / (bandsHz[band + 1] - bandsHz[band]), 0.0, 1.0)) : 0);
    }
    firstRows_.push_back(rows_.count);
    bandFractions_.resize(rows_.count + simd::lanes);
}

const Samples& Mixer::rowWeights(const Lattice& weights, size_t time) {
    Samples& result = rowWeights_[time % 2];
    if (std::exchange(rowWeightTimes_[time % 2], time) == time) return result;
    for (size_t window = 0; window < weights.windows; ++window) {
        const float* bands = weights.at(time, window);
        float* out = &result[window * paddedRows(rows_)];
        const float* fractions = bandFractions_.data();
        for (size_t band = 0; band + 1 < firstRows_.size(); ++band) {
            const F4 below = simd::splat(bands[band]);
            const F4 rise = bands[band + 1] - below;
            // Stores whole vectors. The next band overwrites any rows past this one's end.
            for (size_t row = firstRows_[band], end = firstRows_[band + 1]; row < end; row += simd::lanes)
                simd::store(out + row, below + rise * simd::load(fractions + row));
        }
    }
    return result;
}

void Mixer::mix(const Lattice& weights, const Columns& slices, size_t slicesPerColumn, std::span<const Samples> powers,
                Picture& picture, size_t firstColumn) {
    if (firstRows_.empty()) placeRows(weights);
    rowWeightTimes_.fill(SIZE_MAX);
    const size_t stride = paddedRows(rows_);
    Samples power(stride);
    Samples octaves(stride);
    const float share = 1 / float(slicesPerColumn);
    for (size_t slice = 0; slice < slices.count; ++slice) {
        const double position = slices.at(double(slice) + 0.5) / weights.stepSeconds - double(weights.times.first);
        const auto time = std::min(size_t(std::max(position, 0.0)), weights.times.count - 2);
        const auto fraction = float(position - double(time));
        const float* before = rowWeights(weights, time).data();
        const float* after = rowWeights(weights, time + 1).data();
        for (size_t row = 0; row < stride; row += simd::lanes) {
            F4 total = {};
            F4 mixed = {};
            F4 length = {};
            for (size_t window = 0; window < powers.size(); ++window) {
                if (powers[window].empty()) continue;
                const F4 earlier = simd::load(before + window * stride + row);
                F4 weight = earlier + (simd::load(after + window * stride + row) - earlier) * fraction;
                if (weights.logarithmic) weight = simd::exp(weight);
                total += weight;
                mixed += weight * simd::load(&powers[window][slice * stride + row]);
                length += weight * windowOctaves_[window];
            }
            const F4 gain = share / (total + 1e-30F);
            simd::store(&power[row], simd::load(&power[row]) + mixed * gain);
            simd::store(&octaves[row], simd::load(&octaves[row]) + length * gain);
        }
        if ((slice + 1) % slicesPerColumn != 0) continue;
        for (size_t row = 0; row < stride; row += simd::lanes) {
            const F4 level = simd::log(simd::max(simd::load(&power[row]), simd::splat(minPower)));
            simd::store(&power[row], level * float(dbPerNeper / 2) + peakDb_);
        }
        const size_t start = picture.index(firstColumn + slice / slicesPerColumn, 0);
        std::copy_n(power.begin(), rows_.count, &picture.levelDb[start]);
        std::copy_n(octaves.begin(), rows_.count, &picture.windowOctaves[start]);
        std::fill(power.begin(), power.end(), 0.F);
        std::fill(octaves.begin(), octaves.end(), 0.F);
    }
}

} // namespace earshot::spectrogram
