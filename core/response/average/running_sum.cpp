#include "response/average/running_sum.hpp"

#include <numbers>
#include <utility>

namespace earshot {
namespace {

/// The integral from 0 to x of cells that weigh 1 / bin, with none at 0 Hz.
double harmonicIntegral(double x) {
    const int cell = nearestBin(x);
    if (cell == 0) return 0;
    double below = 0;
    if (cell < 32) {
        for (int bin = 1; bin < cell; ++bin) below += 1.0 / bin;
    } else {
        const double n = cell - 1;
        below = std::log(n) + std::numbers::egamma + 1 / (2 * n) - 1 / (12 * n * n) + 1 / (120 * n * n * n * n);
    }
    return below + (x - cell + 0.5) / cell;
}

} // namespace

template <size_t Parts>
RunningSum<Parts>::RunningSum(const std::array<std::span<const float>, Parts>& bins, Weighting weighting)
    : weighting_(weighting), sums_(bins[0].size() + 1) {
    for (size_t part = 0; part < Parts; ++part) firstBin_[part] = bins[part][0];
    Pair sum = {};
    for (size_t bin = 0; bin < bins[0].size(); ++bin) {
        const double weight = weighting == Weighting::Linear ? 1 : (bin == 0 ? 0 : 1 / double(bin));
        if constexpr (Parts == 1) {
            const double value = bins[0][bin] * weight;
            sum += Pair{value, value - ((sum[0] + value) - sum[0])};
        } else {
            sum += Pair{bins[0][bin], bins[1][bin]} * weight;
        }
        sums_[bin + 1] = sum;
    }
}

template <size_t Parts>
BoxAverage<Parts>::BoxAverage(std::shared_ptr<const RunningSum<Parts>> sums, Bands bands)
    : sums_(std::move(sums)), bands_(std::move(bands)) {}

template <size_t Parts> Value<Parts> BoxAverage<Parts>::mean(double centre, double width) const {
    const auto lastBin = double(bands_.lastBin());
    const double half = width / 2;
    if (bands_.weighting == Weighting::Log) {
        if (centre == 0) return sums_->firstBin();
        const double low = std::sqrt(centre * centre + half * half) - half;
        const double high = std::min(low + width, lastBin);
        return sums_->valueOf(sums_->between(low, high) / (harmonicIntegral(high) - harmonicIntegral(low)));
    }
    typename RunningSum<Parts>::Pair total = {};
    forEachImage(centre, half, bands_.fftSize, [&](double image, bool mirrored) {
        auto sum = sums_->between(std::clamp(image - half, 0.0, lastBin), std::clamp(image + half, 0.0, lastBin));
        if (Parts == 2 && mirrored) sum[1] = -sum[1];
        total += sum;
    });
    return sums_->valueOf(total / width);
}

template <size_t Parts> Value<Parts> BoxAverage<Parts>::at(double bin) const {
    const double below = std::min(std::floor(bin), double(bands_.lastBin() - 1));
    return blend(mean(below, bands_.widthBins(below)), mean(below + 1, bands_.widthBins(below + 1)),
                 std::min(bin - below, 1.0));
}

template <size_t Parts> void BoxAverage<Parts>::fill(const std::array<float*, Parts>& bins) const {
    const auto put = [&](int bin, const Value<Parts>& value) {
        for (size_t part = 0; part < Parts; ++part) bins[part][bin] = float(value[part]);
    };
    // The profile costs more than the sum does, so it is interpolated wherever it is straight.
    constexpr int segmentBins = 128;
    const auto lastBin = int(bands_.lastBin());
    const RunningSum<Parts>& sums = *sums_;
    double endWidth = bands_.widthBins(0);
    for (int first = 0; first <= lastBin; first += segmentBins) {
        const int end = std::min(first + segmentBins, lastBin + 1);
        const double startWidth = std::exchange(endWidth, bands_.widthBins(first + segmentBins));
        const double slope = (endWidth - startWidth) / segmentBins;
        const double curvature = bands_.widthBins(first + segmentBins / 2.0) - (startWidth + endWidth) / 2;
        const bool straight = std::abs(curvature) < 1e-4 && first > 0;
        const double radius = std::max(startWidth, endWidth) / 2;
        const bool withinSpectrum = bands_.weighting == Weighting::Linear && first >= radius && end + radius <= lastBin;
        for (int bin = first; bin < end; ++bin) {
            const double width = straight ? startWidth + slope * (bin - first) : bands_.widthBins(bin);
            put(bin, withinSpectrum && straight ? sums.valueOf(sums.between(bin - width / 2, bin + width / 2) / width)
                                                : mean(bin, width));
        }
    }
}

template class RunningSum<1>;
template class RunningSum<2>;
template class BoxAverage<1>;
template class BoxAverage<2>;

} // namespace earshot
