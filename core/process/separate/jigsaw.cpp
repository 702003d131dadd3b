#include "process/separate/jigsaw.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace earshot::process {
namespace {

using simd::F4;

/// Indexes the two windows: the paper's g, which suits transients, and its h, which suits tones.
enum WindowIndex : size_t { Narrow, Wide };

/// The ratio of their lengths.
constexpr size_t wideOverNarrow = 16;

/// The size of a super-tile (eq. 6), in frames and bins of the wide window. A tile holds equally many coefficients
/// under either window, so that its two entropies can be compared. A column is all the tiles at one time.
struct Tiling {
    int64_t frames;
    size_t bins;
    /// Not in the paper: the grid moves from round to round, so that its edges do not stay in one place.
    int64_t shiftFrames;
};

/// One iteration k of the paper: analyses the residual under both windows, and assigns each tile to one of them.
class Round {
public:
    Round(const SharedSound& residual, const std::array<Window, 2>& windows, Tiling tiling, double alpha,
          FftCache& ffts)
        : tiling_(tiling), alpha_(float(alpha)), firstColumn_(columnOf(Narrow, windows[Narrow].firstFrame()) - 1),
          tilesPerColumn_((windows[Wide].bins() + tiling.bins - 2) / tiling.bins),
          tileIsNarrow_(firstColumn_, 16, std::vector<bool>(tilesPerColumn_)) {
        for (const WindowIndex window : {Narrow, Wide}) {
            // The wide synthesis runs up to a window and two batches ahead of the narrow one.
            const auto history = size_t((12 + 2 * tiling.frames) * framesPerWideFrame(window));
            frames_.emplace_back(
                residual, windows[window], ffts,
                Analysis::Options{history, windows[window].firstFrame() - firstFrameOf(window, firstColumn_)});
        }
    }

    /// Writes a frame of one window's partial reconstruction: the residual's coefficients in the tiles assigned to that
    /// window, and zeros elsewhere (eq. 9 for the narrow window, eq. 10 for the wide one).
    void maskedFrame(WindowIndex window, int64_t frame, Frame& result) {
        const int64_t column = columnOf(window, frame);
        const auto& tileIsNarrow =
            tileIsNarrow_.at(column, [&](int64_t next, std::vector<bool>& choice) { assignTiles(next, choice); });
        Mask& mask = masks_[window];
        if (std::exchange(mask.column, column) != column) {
            mask.gains.resize(result[0].re.size());
            for (size_t tile = 0; tile < tilesPerColumn_; ++tile) {
                const auto [first, end] = binsOf(window, tile, result[0].bins());
                std::fill(&mask.gains[first], &mask.gains[end], tileIsNarrow[tile] == (window == Narrow) ? 1.F : 0.F);
            }
        }
        applyGains(frames_[window].at(frame), mask.gains, result);
    }

private:
    /// A gain for each bin of a column: 1 in the tiles assigned to the window, and 0 in the others.
    struct Mask {
        int64_t column = INT64_MIN;
        Samples gains{};
    };

    static int64_t framesPerWideFrame(WindowIndex window) { return window == Narrow ? wideOverNarrow : 1; }
    int64_t firstFrameOf(WindowIndex window, int64_t column) const {
        return (column * tiling_.frames - tiling_.shiftFrames) * framesPerWideFrame(window);
    }
    int64_t columnOf(WindowIndex window, int64_t frame) const {
        return int64_t(std::floor((double(frame) / double(framesPerWideFrame(window)) + double(tiling_.shiftFrames)) /
                                  double(tiling_.frames)));
    }
    std::pair<size_t, size_t> binsOf(WindowIndex window, size_t tile, size_t bins) const {
        const size_t width = tiling_.bins / size_t(framesPerWideFrame(window));
        return {tile * width, tile + 1 == tilesPerColumn_ ? bins : (tile + 1) * width};
    }

    /// The Rényi entropy of each tile in a column (eq. 7), without the factor 1 / (1 - alpha), which is positive and
    /// the same for both windows. With P a coefficient's power and E the tile's energy, that leaves
    /// log(sum((P / E)^alpha)) = log(sum(P^alpha)) - alpha log(E).
    Samples entropies(WindowIndex window, int64_t column) {
        const int64_t first = firstFrameOf(window, column);
        energy_.assign(frames_[window].at(first)[0].re.size(), 0);
        alphaSum_ = energy_;
        const std::span energy(energy_);
        const std::span alphaSum(alphaSum_);
        const float alpha = alpha_;
        constexpr float minPower = 1e-30F; // A silent tile would have no entropy.
        for (int64_t frame = first; frame < firstFrameOf(window, column + 1); ++frame) {
            powerOf(frames_[window].at(frame), power_);
            const float* powers = power_.data();
            for (size_t bin = 0; bin < energy.size(); bin += simd::lanes) {
                const F4 power = simd::load(powers + bin) + minPower;
                const F4 powerToAlpha = alpha == 0.5F ? simd::sqrt(power) : simd::exp(alpha * simd::log(power));
                simd::store(&energy[bin], simd::load(&energy[bin]) + power);
                simd::store(&alphaSum[bin], simd::load(&alphaSum[bin]) + powerToAlpha);
            }
        }
        Samples result(tilesPerColumn_);
        for (size_t tile = 0; tile < tilesPerColumn_; ++tile) {
            const auto [from, end] = binsOf(window, tile, energy_.size() - simd::lanes);
            const float tileAlphaSum = std::accumulate(&alphaSum_[from], &alphaSum_[end], 0.F);
            const float tileEnergy = std::accumulate(&energy_[from], &energy_[end], 0.F);
            result[tile] = std::log(tileAlphaSum) - alpha_ * std::log(tileEnergy);
        }
        return result;
    }

    /// Eq. 8: the set S_k of tiles in which the narrow window has the lower entropy.
    void assignTiles(int64_t column, std::vector<bool>& tileIsNarrow) {
        const Samples narrow = entropies(Narrow, column);
        const Samples wide = entropies(Wide, column);
        for (size_t tile = 0; tile < tilesPerColumn_; ++tile) tileIsNarrow[tile] = narrow[tile] < wide[tile];
    }

    Tiling tiling_;
    float alpha_;
    int64_t firstColumn_;
    size_t tilesPerColumn_;
    std::vector<Analysis> frames_;
    RecentValues<std::vector<bool>> tileIsNarrow_;
    std::array<Mask, 2> masks_;
    Samples power_;
    /// Each bin's sums of P and of P^alpha over a column's frames.
    Samples energy_;
    Samples alphaSum_;
};

} // namespace

Jigsaw separateByEntropy(const SharedSound& input, double rateHz, const JigsawSettings& settings, Edition edition,
                         FftCache& ffts) {
    const Window narrow = Window::hann(6, rateHz);
    const std::array windows = {narrow, Window::hannOfLength(wideOverNarrow * narrow.fftSize)};
    const auto roundedCount = [](double value) { return std::max<int64_t>(1, std::llround(value)); };
    const int64_t tileFrames = roundedCount(settings.tileMs / 1000 * rateHz / double(windows[Wide].hop));
    const size_t tileBins = wideOverNarrow * size_t(roundedCount(settings.tileHz / rateHz * double(narrow.fftSize)));

    Jigsaw jigsaw{nullptr, nullptr, {std::make_shared<double>(0)}};
    SharedSound residual = withEnergyMeter(input, jigsaw.energies.back()); // r^(0) = x.
    std::vector<WeightedSound> narrowParts;
    std::vector<WeightedSound> wideParts;
    for (int64_t roundIndex = 0; roundIndex < int64_t(settings.rounds); ++roundIndex) {
        const auto round = std::make_shared<Round>(
            residual, windows,
            Tiling{tileFrames, tileBins, edition == Edition::Published ? 0 : roundIndex % tileFrames}, settings.alpha,
            ffts);
        const auto reconstruct = [&](WindowIndex window) {
            return synthesise(
                input->channels(), input->length(), windows[window], ffts,
                [round, window](int64_t frame, Frame& result) { round->maskedFrame(window, frame, result); });
        };
        const SharedSound narrowPart = reconstruct(Narrow); // x_g^(k), eq. 9.
        const SharedSound widePart = reconstruct(Wide);     // x_h^(k), eq. 10.
        narrowParts.push_back({narrowPart});
        wideParts.push_back({widePart});
        // r^(k) = r^(k-1) - x_g^(k) - x_h^(k).
        residual = withEnergyMeter(sumOf({{residual}, {narrowPart, -1}, {widePart, -1}}),
                                   jigsaw.energies.emplace_back(std::make_shared<double>(0)));
    }
    narrowParts.push_back({residual, 0});  // Read only so that the last residual is measured.
    jigsaw.transient = sumOf(narrowParts); // Eq. 11.
    if (edition == Edition::Published) jigsaw.tonal = sumOf(wideParts);
    return jigsaw;
}

} // namespace earshot::process
