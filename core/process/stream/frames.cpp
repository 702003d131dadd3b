#include "process/stream/frames.hpp"

#include "dsp/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

namespace earshot::process {
namespace {

using simd::C4;
using simd::lanes;

/// `Stft` holds four frames interleaved, one in each SIMD lane. These two convert to and from four separate spectra.
void splitLanes(std::span<const C4> bins, std::array<Spectrum::Sink, lanes> spectra) {
    const size_t last = bins.size() - 1;
    for (size_t bin = 0; bin <= last; bin += lanes) {
        auto rows = bin < last ? std::array{bins[bin], bins[bin + 1], bins[bin + 2], bins[bin + 3]}
                               : std::array<C4, lanes>{bins[last]};
        simd::transpose(rows);
        for (size_t lane = 0; lane < lanes; ++lane) spectra[lane].store(bin, rows[lane]);
    }
}

void joinLanes(std::array<Spectrum::View, lanes> spectra, std::span<C4> bins) {
    for (size_t bin = 0; bin < bins.size(); bin += lanes) {
        std::array rows = {spectra[0].load(bin), spectra[1].load(bin), spectra[2].load(bin), spectra[3].load(bin)};
        simd::transpose(rows);
        bins[bin] = rows[0];
        if (bin + 1 == bins.size()) break;
        for (size_t i = 1; i < lanes; ++i) bins[bin + i] = rows[i];
    }
}

/// If the last window is decimated, its layer goes to a second set of channels, for `withoutImages` to filter.
class Synthesis final : public Sound {
public:
    Synthesis(size_t channels, int64_t length, const std::vector<Window>& windows, FftCache& ffts, MakeLayers make)
        : Sound(windows.back().decimation > 1 ? 2 * channels : channels, length), hop_(int64_t(windows.back().hop)),
          radius_(windows.back().radius()), next_(windows.back().firstFrame()), make_(std::move(make)) {
        for (const Window& window : windows) {
            stfts_.push_back(window.stft(ffts));
            for (auto& layers : frames_) layers.emplace_back(channels, Spectrum(window.fftSize));
        }
    }

private:
    int64_t advance() override {
        Stft::Centres centres{};
        for (size_t lane = 0; lane < lanes; ++lane, ++next_) {
            make_(next_, frames_[lane]);
            centres[lane] = next_ * hop_;
        }
        for (size_t layer = 0; layer < stfts_.size(); ++layer) {
            Stft& stft = stfts_[layer];
            const size_t count = frames_[0][layer].size();
            const size_t firstChannel = layer + 1 == stfts_.size() ? channels() - count : 0;
            for (size_t channel = 0; channel < count; ++channel) {
                const auto spectrumIn = [&](size_t lane) { return frames_[lane][layer][channel].view(); };
                joinLanes({spectrumIn(0), spectrumIn(1), spectrumIn(2), spectrumIn(3)}, stft.scratch());
                stft.overlapAdd(stft.scratch(), centres, size_t(hop_),
                                writableSamples(firstChannel + channel, centres.back() + radius_), bufferStart());
            }
        }
        return next_ * hop_ - radius_;
    }

    std::vector<Stft> stfts_;
    int64_t hop_;
    int64_t radius_;
    int64_t next_;
    MakeLayers make_;
    std::array<std::vector<Frame>, lanes> frames_;
};

/// The anti-imaging filter: low-passes the second half of the channels, which holds only every nth sample, and adds it
/// to the first half.
SharedSound withoutImages(const SharedSound& sound, size_t decimation, FftCache& ffts) {
    const Window window = Window::hannOfLength(128 * decimation);
    // The edges of the transition band, as fractions of the reduced rate.
    constexpr double stopBandStart = 0.65;
    constexpr double transitionWidth = 0.3;
    Samples gains(window.paddedBins());
    for (size_t bin = 0; bin < gains.size(); ++bin) {
        const double frequency = double(bin * decimation) / double(window.fftSize);
        gains[bin] = float(cosineFade((stopBandStart - frequency) / transitionWidth));
    }
    return synthesise(sound->channels() / 2, sound->length(), window, ffts,
                      [frames = Analysis(sound, window, ffts, {}), gains](int64_t index, Frame& result) mutable {
                          const Frame& frame = frames.at(index);
                          for (size_t channel = 0; channel < result.size(); ++channel) {
                              result[channel] = frame[channel];
                              addWithGains(frame[result.size() + channel], gains, result[channel]);
                          }
                      });
}

std::array<Frame, lanes> blankBatch(size_t channels, size_t fftSize) {
    std::array<Frame, lanes> batch;
    batch.fill(Frame(channels, Spectrum(fftSize)));
    return batch;
}

} // namespace

Window Window::hannOfLength(size_t length) {
    Window window{hannWindow(length), length, length / 4};
    simd::scale(window.shape, float(1 / std::sqrt(simd::energy(window.shape))));
    return window;
}

Window Window::hann(double ms, double rateHz) {
    // From 64 on, all fast FFT sizes are multiples of 8.
    return hannOfLength(nearestFastFftSize(std::clamp(ms * rateHz / 1000, 64.0, 262144.0)));
}

void powerOf(const Frame& frame, Samples& power) {
    const size_t count = frame[0].re.size();
    power.resize(count);
    float* sums = power.data();
    const Spectrum::View first = frame[0].view();
    for (size_t bin = 0; bin < count; bin += lanes) simd::store(sums + bin, simd::norm(first.load(bin)));
    for (const Spectrum& spectrum : std::span(frame).subspan(1)) {
        const Spectrum::View input = spectrum.view();
        for (size_t bin = 0; bin < count; bin += lanes)
            simd::store(sums + bin, simd::load(sums + bin) + simd::norm(input.load(bin)));
    }
}

void applyGains(const Frame& from, std::span<const float> gains, Frame& to) {
    for (size_t channel = 0; channel < from.size(); ++channel) {
        const Spectrum::View input = from[channel].view();
        const Spectrum::Sink result = to[channel].sink();
        for (size_t bin = 0; bin < gains.size(); bin += lanes)
            result.store(bin, input.load(bin) * simd::load(&gains[bin]));
    }
}

void addWithGains(const Spectrum& from, std::span<const float> gains, Spectrum& to) {
    const Spectrum::View input = from.view();
    const Spectrum::View before = to.view();
    const Spectrum::Sink sum = to.sink();
    for (size_t bin = 0; bin < gains.size(); bin += lanes)
        sum.store(bin, before.load(bin) + input.load(bin) * simd::load(&gains[bin]));
}

Analysis::Analysis(SharedSound sound, const Window& window, FftCache& ffts, Options options)
    : reader_(std::move(sound)), stft_(window.stft(ffts)), radius_(window.radius()),
      firstFrame_(window.firstFrame() - options.leadInFrames), centreOf_(std::move(options.centreOf)),
      batches_(0, (options.historyFrames + lanes - 1) / lanes + 1,
               blankBatch(reader_.sound().channels(), window.fftSize)) {
    if (!centreOf_) centreOf_ = [hop = int64_t(window.hop)](int64_t frame) { return frame * hop; };
}

void Analysis::analyse(int64_t firstFrame, Batch& batch) {
    Stft::Centres centres{};
    for (size_t lane = 0; lane < lanes; ++lane) centres[lane] = centreOf_(firstFrame + int64_t(lane));
    for (size_t channel = 0; channel < batch[0].size(); ++channel) {
        splitLanes(
            stft_.analyse(reader_.read(channel, centres.front() - radius_, centres.back() + radius_), centres),
            {batch[0][channel].sink(), batch[1][channel].sink(), batch[2][channel].sink(), batch[3][channel].sink()});
    }
}

const Frame& Analysis::at(int64_t frame) {
    constexpr auto size = int64_t(lanes);
    const int64_t index = frame - firstFrame_;
    assert(index >= 0);
    return batches_.at(index / size, [&](int64_t batch, Batch& frames) {
        analyse(firstFrame_ + batch * size, frames);
    })[size_t(index % size)];
}

SharedSound synthesise(size_t channels, int64_t length, const Window& window, FftCache& ffts, MakeFrame make) {
    return synthesiseLayers(
        channels, length, {window}, ffts,
        [make = std::move(make)](int64_t frame, std::span<Frame> results) { make(frame, results[0]); });
}

SharedSound synthesiseLayers(size_t channels, int64_t length, const std::vector<Window>& windows, FftCache& ffts,
                             MakeLayers make) {
    SharedSound sound = std::make_shared<Synthesis>(channels, length, windows, ffts, std::move(make));
    return windows.back().decimation > 1 ? withoutImages(sound, windows.back().decimation, ffts) : sound;
}

} // namespace earshot::process
