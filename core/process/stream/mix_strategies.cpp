#include "process/stream/mix_strategies.hpp"

#include "spectrogram/transience.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

namespace earshot::process {
namespace {

std::vector<Window> windowsOf(std::initializer_list<double> lengthsMs, double rateHz) {
    std::vector<Window> windows;
    for (const double ms : lengthsMs) windows.push_back(Window::hann(ms, rateHz));
    return windows;
}

/// `weightOf` gets a score, the least one there, and the root of the region's area in hertz times seconds.
template <class Weight> Strategy byScore(double rateHz, const Weight& weightOf) {
    constexpr double spreadSeconds = 0.016;
    Strategy strategy{windowsOf({6, 12, 24, 48, 96}, rateHz), true};
    const std::vector<double> edgesHz = Scores::edgesHz(rateHz);
    Samples certainty;
    for (size_t band = 0; band + 1 < edgesHz.size(); ++band) {
        strategy.bandsHz.push_back((edgesHz[band] + edgesHz[band + 1]) / 2);
        certainty.push_back(float(std::sqrt((edgesHz[band + 1] - edgesHz[band]) * spreadSeconds)));
    }
    strategy.weigh = [=](int64_t /*sample*/, const Strategy::ScoresAt& scoresAt, std::vector<Samples>& weights) {
        for (size_t window = 0; window < weights.size(); ++window)
            scoresAt(window, spreadSeconds * rateHz, weights[window]);
        for (size_t band = 0; band < certainty.size(); ++band) {
            float least = weights[0][band];
            for (const Samples& scores : weights) least = std::min(least, scores[band]);
            float total = 0;
            for (Samples& each : weights) total += each[band] = weightOf(each[band], least, certainty[band]);
            for (Samples& each : weights) each[band] /= total;
        }
    };
    return strategy;
}

/// The transience of the most transient channel, measured a second at a time.
class TransienceMeter {
public:
    TransienceMeter(Recording recording, FftCache& ffts) : recording_(std::move(recording)), ffts_(ffts) { measure(0); }

    const std::vector<double>& bandsHz() const { return lattice_->bandsHz; }

    const float* at(int64_t sample) {
        const double seconds = double(std::max<int64_t>(sample, 0)) / recording_.rateHz;
        if (seconds >= second_ + 1) measure(std::floor(seconds));
        return lattice_->at(size_t(std::llround(seconds / lattice_->stepSeconds) - lattice_->times.first), 0);
    }

private:
    void measure(double second) {
        second_ = second;
        lattice_.reset();
        for (const auto& channel : recording_.channels) {
            auto own = spectrogram::measureTransience({{channel}, recording_.rateHz, recording_.peak}, second,
                                                      second + 1, ffts_);
            for (size_t i = 0; lattice_ && i < own.values.size(); ++i)
                own.values[i] = std::max(own.values[i], lattice_->values[i]);
            lattice_ = std::move(own);
        }
    }

    Recording recording_;
    FftCache& ffts_;
    double second_ = 0;
    std::optional<spectrogram::Lattice> lattice_;
};

} // namespace

Strategy strategyFor(const Resolving& resolving, Strategy (*adaptive)(double rateHz), const Recording& recording,
                     FftCache& ffts) {
    if (resolving.method == MixMethod::Fixed) return {windowsOf({resolving.windowMs}, recording.rateHz)};
    return resolving.method == MixMethod::Transience ? byTransience(recording, ffts) : adaptive(recording.rateHz);
}

Strategy byLeastError(double rateHz) {
    return byScore(rateHz, [](float score, float least, float certainty) {
        return std::exp(std::max(-5 * certainty * (score - least), -30.F));
    });
}

Strategy bySparsity(double rateHz) {
    return byScore(rateHz, [](float score, float least, float /*certainty*/) {
        const float ratio = (least + 1e-12F) / (score + 1e-12F);
        return ratio * ratio * ratio;
    });
}

Strategy byTransience(const Recording& recording, FftCache& ffts) {
    const auto meter = std::make_shared<TransienceMeter>(recording, ffts);
    const auto weigh = [meter](int64_t sample, const Strategy::ScoresAt& /*scoresAt*/, std::vector<Samples>& weights) {
        const float* transience = meter->at(sample);
        for (size_t band = 0; band < weights[0].size(); ++band) {
            const double hz = meter->bandsHz()[band];
            const float alpha = spectrogram::transientShare(transience[band], hz);
            const size_t shorter = hz > 4000 ? 0 : 1;
            for (Samples& each : weights) each[band] = 0;
            weights[shorter][band] = alpha;
            weights[shorter + 1][band] = 1 - alpha;
        }
    };
    return {windowsOf({24, 48, 96}, recording.rateHz), false, meter->bandsHz(), weigh};
}

Strategy switchedAt(std::vector<size_t> events, double rateHz) {
    const auto weigh = [events = std::move(events), rateHz](int64_t sample, const Strategy::ScoresAt& /*scoresAt*/,
                                                            std::vector<Samples>& weights) {
        const auto next = std::lower_bound(events.begin(), events.end(), size_t(std::max<int64_t>(sample, 0)));
        double awayMs = 1e9;
        if (next != events.end()) awayMs = 1000 * (double(*next) - double(sample)) / rateHz;
        if (next != events.begin()) awayMs = std::min(awayMs, 1000 * (double(sample) - double(*(next - 1))) / rateHz);
        weights[0][0] = float(std::clamp((50 - awayMs) / 20, 0.0, 1.0));
        weights[1][0] = 1 - weights[0][0];
    };
    return {windowsOf({20, 72}, rateHz), false, {0}, weigh};
}

} // namespace earshot::process
