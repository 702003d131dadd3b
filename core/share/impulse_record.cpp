#include "response/curve_impulse.hpp"
#include "response/framing.hpp"
#include "share/records.hpp"
#include "share/sample_code.hpp"
#include "share/sketch_code.hpp"

#include <cstring>
#include <memory>
#include <optional>

namespace earshot {
namespace {

enum class Form : uint8_t { Floats, Curve, Sketch, Packed };

/// The largest grid of a sketch, as samples: three floats a point.
constexpr size_t sketchSamples = size_t{3} << 16U;

void transferForm(Archive& archive, Form& form) {
    auto number = size_t(form);
    archive.whole(number, size_t(Form::Packed));
    form = Form(number);
}

/// What every form but a curve begins with.
void transferClock(Archive& archive, double& rateHz, size_t& frames, double& startSeconds, double& calibrationDb) {
    archive.number(rateHz, rateSetting);
    archive.whole(frames, size_t{1} << 27U);
    archive.require(frames > 0);
    archive.number(startSeconds, -1e6, 1e6);
    archive.number(calibrationDb, -Curve::mostDb, Curve::mostDb);
}

void writeHead(Archive& archive, Form form, const Impulse& impulse) {
    transferForm(archive, form);
    Impulse head{impulse.rateHz, {}, impulse.startSeconds, impulse.calibrationDb};
    size_t frames = impulse.samples.size();
    if (form != Form::Curve) transferClock(archive, head.rateHz, frames, head.startSeconds, head.calibrationDb);
}

void transferCurve(Archive& archive, Curve& curve) {
    bool hasPhase = !curve.phaseDegrees.empty();
    archive.flags({&hasPhase});
    archive.length(curve.hz, Curve::mostPoints);
    curve.levelDb.resize(curve.hz.size());
    curve.phaseDegrees.resize(hasPhase ? curve.hz.size() : 0);
    for (auto* column : {&curve.hz, &curve.levelDb, &curve.phaseDegrees}) {
        for (double& value : *column) archive.number(value, -1e12, 1e12);
    }
}

void transferSketch(Archive& archive, Sketch& sketch, size_t frames) {
    archive.require(frames <= Impulse::mostSamples);
    archive.whole(sketch.origin, frames - 1);
    transferSmoothing(archive, sketch.smoothing);
    bool fromCurve = sketch.extent.has_value();
    bool hasPhase = sketch.extent.value_or(Extent{}).hasPhase;
    archive.flags({&fromCurve, &hasPhase});
    if (fromCurve) {
        Extent& extent = Archive::present(sketch.extent);
        extent.hasPhase = hasPhase;
        archive.number(extent.lowHz, 0, Curve::mostHz);
        archive.number(extent.highHz, extent.lowHz, Curve::mostHz);
    }
    archive.bytes(sketch.code);
}

void transferPacked(Archive& archive, PackedSamples& packed, size_t frames) {
    archive.whole(packed.first, frames);
    archive.whole(packed.count, frames - packed.first);
    archive.number(packed.step, 0, largestSample);
    archive.bytes(packed.code);
}

void drawSketch(Impulse& impulse, size_t frames, FftCache& ffts) {
    Sketch& sketch = *impulse.sketch;
    sketch.topHz = impulse.rateHz / 2;
    decodeSketch(sketch);
    const auto fft = ffts.get(fftSizeFor(2 * frames));
    impulse.samples = Timeline(fft->inverse(sketch.spectrum(fft->size())), sketch.origin, frames).cut(0, frames);
}

} // namespace

ByteView writeImpulse(Archive& archive, const Impulse& impulse) {
    writeHead(archive, impulse.curve ? Form::Curve : (impulse.sketch ? Form::Sketch : Form::Floats), impulse);
    if (auto curve = impulse.curve) transferCurve(archive, *curve);
    if (auto sketch = impulse.sketch) transferSketch(archive, *sketch, impulse.samples.size());
    if (!impulse.isMeasured()) return {};
    return {reinterpret_cast<const uint8_t*>(impulse.samples.data()), impulse.samples.size() * sizeof(float)};
}

void writePackedImpulse(Archive& archive, const Impulse& impulse, std::optional<size_t> origin, FftCache& ffts) {
    writeHead(archive, Form::Packed, impulse);
    PackedSamples packed = packSamples(impulse, origin, ffts);
    transferPacked(archive, packed, impulse.samples.size());
}

size_t decodedSamples(const Impulse& impulse) { return impulse.samples.size() + (impulse.sketch ? sketchSamples : 0); }

void ImpulseReader::spend(size_t samples) {
    if (samples > samplesLeft_)
        throw InputError("it would unpack to more than Earshot allows. Ask for fewer responses");
    samplesLeft_ -= samples;
}

SharedImpulse ImpulseReader::read(Archive& archive) {
    Form form{};
    transferForm(archive, form);
    if (form == Form::Curve) {
        Curve curve;
        transferCurve(archive, curve);
        checkCurve(curve);
        spend(samplesFor(curve));
        return std::make_shared<const Impulse>(impulseOf(std::move(curve), ffts_));
    }
    Impulse impulse;
    size_t frames = 0;
    transferClock(archive, impulse.rateHz, frames, impulse.startSeconds, impulse.calibrationDb);
    spend(frames + (form == Form::Sketch ? sketchSamples : 0));
    if (form == Form::Sketch) {
        transferSketch(archive, impulse.sketch.emplace(), frames);
        drawSketch(impulse, frames, ffts_);
    } else if (form == Form::Packed) {
        PackedSamples packed;
        transferPacked(archive, packed, frames);
        impulse.samples.resize(frames);
        unpackSamples(packed, impulse.samples);
    } else {
        const ByteView floats = archive.take(frames * sizeof(float));
        impulse.samples.resize(frames);
        std::memcpy(impulse.samples.data(), floats.data(), floats.size());
    }
    archive.require(simd::peak(impulse.samples) <= largestSample);
    return std::make_shared<const Impulse>(std::move(impulse));
}

} // namespace earshot
