#pragma once

#include "response/average/average.hpp"
#include "response/average/band.hpp"

#include <memory>
#include <span>

namespace earshot {

/// Prefix sums that integrate any range of a spectrum, taking each bin as a cell of width 1.
template <size_t Parts> class RunningSum {
public:
    /// Each array runs from 0 Hz to half the rate, inclusive.
    RunningSum(const std::array<std::span<const float>, Parts>& bins, Weighting weighting);

    Weighting weighting() const { return weighting_; }
    const Value<Parts>& firstBin() const { return firstBin_; }

    /// A real and an imaginary part, or one sum and its rounding error. The error is kept because a stop band's cubed
    /// magnitudes lie below a double's precision.
    using Pair = double __attribute__((vector_size(16)));

    /// 0 <= low <= high <= the last bin.
    Pair between(double low, double high) const {
        const int from = nearestBin(low);
        const int to = nearestBin(high);
        const Pair* sums = sums_.data();
        return (sums[to] - sums[from]) +
               ((sums[to + 1] - sums[to]) * (high + 0.5 - to) - (sums[from + 1] - sums[from]) * (low + 0.5 - from));
    }

    static Value<Parts> valueOf(Pair pair) {
        if constexpr (Parts == 1) {
            return {pair[0] + pair[1]};
        } else {
            return {pair[0], pair[1]};
        }
    }

private:
    Weighting weighting_;
    Value<Parts> firstBin_{};
    /// The sum of the cells below each bin.
    std::vector<Pair> sums_;
};

/// The average under the rectangular kernel. It is as rough as the spectrum, so each bin is worked out on demand.
template <size_t Parts> class BoxAverage final : public Average<Parts> {
public:
    BoxAverage(std::shared_ptr<const RunningSum<Parts>> sums, Bands bands);

    Value<Parts> at(double bin) const override;
    void fill(const std::array<float*, Parts>& bins) const override;

private:
    Value<Parts> mean(double centre, double width) const;

    std::shared_ptr<const RunningSum<Parts>> sums_;
    Bands bands_;
};

} // namespace earshot
