#include "document/decay_span.hpp"

#include <algorithm>

namespace earshot {

double decayMs(const Response& response) {
    const auto samples = std::span(response.impulse->samples).subspan(response.arrivalSample());
    const auto block = size_t(std::max(1.0, 0.005 * response.impulse->rateHz));
    std::vector<float> peaks;
    for (size_t at = 0; at + block <= samples.size(); at += block)
        peaks.push_back(simd::peak(samples.subspan(at, block)));
    if (peaks.empty()) return 5;
    std::vector<float> sorted = peaks;
    std::sort(sorted.begin(), sorted.end());
    const float floor = std::max(2 * sorted[sorted.size() / 5], 3e-4F * sorted.back());
    const auto end = std::find_if(std::max_element(peaks.begin(), peaks.end()), peaks.end(),
                                  [&](float peak) { return peak < floor; });
    return std::max(10.0, 1.2 * response.msAt(double(size_t(end - peaks.begin()) * block)));
}

} // namespace earshot
