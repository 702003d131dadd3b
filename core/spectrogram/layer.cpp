#include "spectrogram/layer.hpp"

namespace earshot::spectrogram {
namespace {

/// The weight of the point at 0 in the mean, from `low` to `high`, of a linear interpolation between points 1 apart.
double interpolationWeight(double low, double high) {
    const auto integral = [](double x) {
        x = std::clamp(x, -1.0, 1.0);
        return x - x * std::abs(x) / 2;
    };
    return (integral(high) - integral(low)) / (high - low);
}

size_t framesPerHop(size_t hop, double columnSamples) {
    size_t count = 1;
    while (count < 4 && hop % (2 * count) == 0 && double(hop) > 1.5 * double(count) * columnSamples) count *= 2;
    return count;
}

/// The zero-padding factor. Time grows in proportion to it, so it is above 1 only in views that are short.
size_t paddingFor(const Resolution& resolution, const Rows& rows, double rateHz, double columnSamples) {
    const double rowsPerBin = rateHz / double(resolution.fftSize()) / (rows.hzAt(1) - rows.lowHz);
    const double affordable = 2 * double(resolution.hop) / columnSamples;
    size_t padding = 1;
    while (padding < 4 && double(2 * padding) <= std::min(rowsPerBin, affordable) &&
           resolution.fftSize() * padding <= (size_t{1} << 16U)) {
        padding *= 2;
    }
    return padding;
}

} // namespace

Layer::Layer(const Signal& signal, const Resolution& resolution, const Rows& rows, double columnSeconds, FftCache& ffts)
    : rateHz_(signal.rateHz), hop_(resolution.hop), framesPerHop_(framesPerHop(hop_, columnSeconds * rateHz_)),
      padding_(paddingFor(resolution, rows, rateHz_, columnSeconds * rateHz_)),
      frames_(signal, resolution, padding_, ffts), rowTaps_(paddedRows(rows)),
      frameRows_(simd::lanes * paddedRows(rows)) {
    const auto lastBin = double(frames_.bins() - 1);
    for (size_t row = 0; row < rows.count; ++row) {
        const double low = rows.hzAt(double(row)) / frames_.binHz();
        const double high = rows.hzAt(double(row + 1)) / frames_.binHz();
        if (low >= lastBin) break;
        const auto first = size_t(std::max(low, 0.0));
        rowTaps_[row] = {first, size_t(std::clamp(std::ceil(high), double(first), lastBin)) + 1 - first};
        for (size_t bin = first; bin < first + rowTaps_[row].count; ++bin) {
            taps_.push_back(float(interpolationWeight(low - double(bin), high - double(bin))));
        }
    }
}

void Layer::toRows(std::span<const simd::F4> bins) {
    const size_t stride = rowTaps_.size();
    const float* tap = taps_.data();
    const auto mean = [&](const RowTaps& row) {
        const simd::F4* bin = bins.data() + row.firstBin;
        simd::F4 sum = {};
        for (const float* end = tap + row.count; tap < end; ++tap, ++bin) sum += *bin * *tap;
        return sum;
    };
    for (size_t row = 0; row < stride; row += simd::lanes) {
        simd::F4 a = mean(rowTaps_[row]);
        simd::F4 b = mean(rowTaps_[row + 1]);
        simd::F4 c = mean(rowTaps_[row + 2]);
        simd::F4 d = mean(rowTaps_[row + 3]);
        simd::transpose(a, b, c, d);
        simd::store(&frameRows_[row], a);
        simd::store(&frameRows_[stride + row], b);
        simd::store(&frameRows_[2 * stride + row], c);
        simd::store(&frameRows_[3 * stride + row], d);
    }
}

void Layer::addToColumns(double centreSeconds, const float* rows, const Columns& columns, Samples& powers) const {
    const size_t stride = rowTaps_.size();
    const double frameSeconds = double(hop_) / double(framesPerHop_) / rateHz_;
    const auto columnAt = [&](double seconds) {
        return std::clamp((seconds - columns.start) / columns.step, 0.0, double(columns.count));
    };
    const auto end = size_t(std::ceil(columnAt(centreSeconds + frameSeconds)));
    for (auto column = size_t(columnAt(centreSeconds - frameSeconds)); column < end; ++column) {
        const double from = (columns.at(double(column)) - centreSeconds) / frameSeconds;
        const auto weight = float(interpolationWeight(from, from + columns.step / frameSeconds));
        float* out = &powers[column * stride];
        for (size_t row = 0; row < stride; row += simd::lanes) {
            simd::store(out + row, simd::load(out + row) + weight * simd::load(rows + row));
        }
    }
}

void Layer::render(const Columns& columns, Samples& powers, AreaMeter* meter) {
    powers.assign(columns.count * rowTaps_.size(), 0);
    const auto perHop = int64_t(framesPerHop_);
    const auto spacing = int64_t(hop_ / framesPerHop_);
    const auto offset = int64_t(hop_ / 2);
    const Steps drawn = Steps::enclosing(columns.start * rateHz_ - double(offset),
                                         columns.end() * rateHz_ - double(offset), double(spacing));
    const Steps metered = meter != nullptr ? meter->frames() : Steps{drawn.first / perHop, 0};
    const auto isDrawn = [&](int64_t frame) { return frame >= drawn.first && frame < drawn.end(); };
    const auto isMetered = [&](int64_t frame) {
        return frame % perHop == 0 && frame / perHop >= metered.first && frame / perHop < metered.end();
    };
    std::vector<int64_t> wanted;
    const int64_t end = std::max(drawn.end(), metered.end() * perHop);
    for (int64_t frame = std::min(drawn.first, metered.first * perHop); frame < end; ++frame) {
        if (isDrawn(frame) || isMetered(frame)) wanted.push_back(frame);
    }

    for (size_t batch = 0; batch < wanted.size(); batch += simd::lanes) {
        const auto group = std::span(wanted).subspan(batch, std::min(simd::lanes, wanted.size() - batch));
        Stft::Centres centres{};
        for (size_t lane = 0; lane < simd::lanes; ++lane) centres[lane] = offset + group[lane % group.size()] * spacing;
        const auto bins = frames_.at(centres);
        if (std::any_of(group.begin(), group.end(), isDrawn)) toRows(bins);
        for (size_t lane = 0; lane < group.size(); ++lane) {
            if (meter != nullptr && isMetered(group[lane])) meter->add(group[lane] / perHop, bins, lane);
            if (isDrawn(group[lane])) {
                addToColumns(double(centres[lane]) / rateHz_, &frameRows_[lane * rowTaps_.size()], columns, powers);
            }
        }
    }
}

} // namespace earshot::spectrogram
