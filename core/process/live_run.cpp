#include "process/live_run.hpp"

#include "process/effects/effects.hpp"
#include "process/restore/denoise.hpp"

namespace earshot::process {
namespace {

constexpr int64_t endlessSamples = int64_t{1} << 40U;
constexpr int64_t liveStepSamples = 256;

} // namespace

LiveRun::LiveRun(Recipe recipe, double rateHz, size_t channels, FftCache& ffts)
    : recipe_(std::move(recipe)), ffts_(ffts), waiting_(Audio::silence(rateHz, channels, 0)) {
    recipe_.check();
    const bool denoises = recipe_.operation == Operation::Denoise &&
                          recipe_.denoise.windows.method == MixMethod::Fixed && recipe_.denoise.noise;
    if (!denoises && recipe_.operation != Operation::Effect)
        throw SettingError(
            "only an effect can run live, or noise reduction with a fixed window and a stretch of noise");
}

SharedSound LiveRun::build(const SharedSound& input) const {
    if (recipe_.operation == Operation::Effect)
        return applyEffect(input, recipe_.effect, Geometry::of(recipe_.scales, waiting_.rateHz, 1, recipe_.edition()),
                           ffts_);
    const Recording soFar{waiting_.rateHz, {waiting_.channels.begin(), waiting_.channels.end()}, 1};
    return denoise(soFar, input, NoiseProfile(soFar, recipe_.denoise.noise, ffts_), recipe_.denoise, recipe_.edition(),
                   {}, ffts_);
}

void LiveRun::start() {
    const size_t channels = waiting_.channels.size();
    // How far the graph reads ahead does not depend on the sound, so a trial on silence tells.
    int64_t asked = 0;
    Reader trial(build(soundFromBlocks(channels, endlessSamples, [&](size_t, int64_t from, std::span<float> block) {
        asked = from + std::ssize(block);
    })));
    for (int64_t at = 0; double(at) < waiting_.rateHz; at += liveStepSamples) {
        trial.read(0, at, at + liveStepSamples);
        latencySamples_ = std::max(latencySamples_, size_t(asked - at + liveStepSamples));
    }
    output_.emplace(
        build(soundFromBlocks(channels, endlessSamples, [this](size_t channel, int64_t from, std::span<float> block) {
            taken_ = from + std::ssize(block);
            if (taken_ > waitingFrom_ + int64_t(waiting_.frames()))
                throw std::logic_error("live processing read beyond its input");
            std::copy_n(&waiting_.channels[channel][size_t(from - waitingFrom_)], block.size(), block.begin());
        })));
}

Audio LiveRun::process(const Audio& block) {
    for (size_t channel = 0; channel < waiting_.channels.size(); ++channel)
        waiting_.channels[channel].insert(waiting_.channels[channel].end(), block.channels[channel].begin(),
                                          block.channels[channel].end());
    const int64_t arrived = waitingFrom_ + int64_t(waiting_.frames());
    Audio result = Audio::silence(waiting_.rateHz, waiting_.channels.size(), 0);
    if (!output_ && recipe_.operation == Operation::Denoise &&
        double(arrived) < recipe_.denoise.noise->toSeconds * waiting_.rateHz)
        return result;
    if (!output_) start();
    for (; done_ + int64_t(latencySamples_) <= arrived; done_ += liveStepSamples) {
        for (size_t channel = 0; channel < result.channels.size(); ++channel) {
            Samples& samples = result.channels[channel];
            samples.resize(samples.size() + liveStepSamples);
            output_->addTo(std::span(samples).last(liveStepSamples), channel, done_, 1);
        }
    }
    for (Samples& samples : waiting_.channels)
        samples.erase(samples.begin(), samples.begin() + ptrdiff_t(taken_ - waitingFrom_));
    waitingFrom_ = taken_;
    return result;
}

} // namespace earshot::process
