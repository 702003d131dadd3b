#pragma once

#include "response/average/average.hpp"
#include "response/average/band.hpp"

#include <functional>
#include <vector>

namespace earshot {

/// An average under a smooth kernel varies no faster than the kernel does. This samples it at eight anchors a panel,
/// about one bandwidth long, and joins them by a polynomial. A panel is halved until its polynomial has converged.
template <size_t Parts> class Panels final : public Average<Parts> {
public:
    using Sampler = std::function<Value<Parts>(double bin)>;

    /// Complex values converge relative to their own size, but need not do better than `noiseFloor`.
    Panels(const Bands& bands, const Sampler& sample, double noiseFloor);

    Value<Parts> at(double bin) const override;
    void fill(const std::array<float*, Parts>& bins) const override;

    static constexpr size_t anchors = 8;

private:
    /// A panel of up to `anchors` bins holds those bins' own values. A longer one holds a polynomial on -1..1.
    struct Panel {
        size_t first;
        size_t last;
        std::array<std::array<float, anchors>, Parts> numbers;

        bool holdsBins() const { return last - first < anchors; }
    };

    void cover(size_t first, size_t last, const Sampler& sample, double noiseFloor);

    std::vector<Panel> panels_;
    /// Where `at` last looked. Plots ask in rising order.
    mutable size_t latest_ = 0;
};

} // namespace earshot
