#include "dsp/simd.hpp"

#include <algorithm>

namespace earshot::simd {

float peak(std::span<const float> values) {
    // As integers, magnitudes keep their order and infinity and NaN come out on top.
    I4 highest = {};
    const auto include = [&](F4 group) {
        const auto bits = I4(abs(group));
        highest = highest < bits ? bits : highest;
    };
    size_t i = 0;
    for (; i + lanes <= values.size(); i += lanes) include(load(&values[i]));
    for (; i < values.size(); ++i) include(splat(values[i]));
    const I4 bits = {std::max({highest[0], highest[1], highest[2], highest[3]})};
    return F4(bits)[0];
}

double energy(std::span<const float> values) {
    // Short runs in float, their total in double. The scale keeps the squares within range.
    constexpr size_t run = 256;
    const float highest = peak(values);
    if (highest < 1e-37F) return 0;
    const float gain = 1 / highest;
    double total = 0;
    size_t i = 0;
    for (; i + run <= values.size(); i += run) {
        F4 partial = {};
        for (size_t j = 0; j < run; j += lanes) {
            const F4 group = load(&values[i + j]) * gain;
            partial += group * group;
        }
        total += sum(partial);
    }
    for (; i < values.size(); ++i) total += double(values[i] * gain) * (values[i] * gain);
    return total * highest * highest;
}

void scale(std::span<float> values, float gain) {
    if (gain == 1) return;
    for (float& value : values) value *= gain;
}

std::array<float, 2> extremes(std::span<const float> values) {
    F4 low = splat(INFINITY);
    F4 high = -low;
    for (size_t i = 0; i < values.size(); i += lanes) {
        low = min(low, load(&values[i]));
        high = max(high, load(&values[i]));
    }
    return {std::min({low[0], low[1], low[2], low[3]}), std::max({high[0], high[1], high[2], high[3]})};
}

} // namespace earshot::simd
