#include "tabs/spectrogram/region_search.hpp"

#include <algorithm>
#include <utility>

namespace earshot {

void RegionSearch::setRegion(std::optional<spectrogram::Region> region) {
    region_ = region;
    job_.reset();
    result_.reset();
    traces_.clear();
}

void RegionSearch::start(JobQueue& queue, const Response& response, double alpha,
                         const JobQueue::OnFailure& onFailure) {
    selecting = false;
    if (!region_) return;
    const auto fail = [this, onFailure](const std::string& cause) {
        setRegion(std::nullopt);
        onFailure(cause);
    };
    const auto keep = [this](spectrogram::WindowSearch found) {
        traces_ = {{.group = 0,
                    .kind = LineKind::Bold,
                    .data = std::make_shared<const Envelope>(found.entropy),
                    .name = "Entropy",
                    .selected = true}};
        result_ = std::move(found);
        x_.refit();
        y_.refit();
    };
    try {
        job_.want(
            RegionJob::of({{response.impulse->samples}, response.impulse->rateHz, response.peak}, *region_, alpha));
        job_.send(queue, keep, fail);
    } catch (const SettingError& error) {
        fail(error.what());
    }
}

Viewport RegionSearch::viewport() {
    if (!result_) return {x_, y_};
    const Series& bits = result_->entropy;
    const auto [least, most] = std::minmax_element(bits.values.begin(), bits.values.end());
    const double margin = 0.15 * (*most - *least) + 0.01;
    if (std::exchange(x_.needsFit, false)) x_.axis.show({bits.first, bits.position(double(bits.values.size() - 1))});
    if (std::exchange(y_.needsFit, false)) y_.axis.show({*least - margin, *most + margin});
    return {x_, y_};
}

} // namespace earshot
