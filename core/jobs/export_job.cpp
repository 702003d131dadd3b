#include "jobs/export_job.hpp"

#include "dsp/units.hpp"
#include "io/curve_writer.hpp"

namespace earshot {
namespace {

Curve curveOf(Engine& engine, const ExportJob& job, Source source, const std::vector<double>& gridHz) {
    if (!job.smoothing && job.settings.pointsPerOctave && source.framing.fftSize == 0) {
        // A raw spectrum is too rough to read between the usual bins.
        source.framing.fftSize = fftSizeFor(8 * std::min(source.impulse->samples.size(), Impulse::mostSamples / 4));
    }
    return sampleCurve(engine.spectrum(source, job.smoothing), source.impulse->rateHz, gridHz);
}

Bytes curveFile(Engine& engine, const ExportJob& job, const ExportItem& item) {
    const Source& source = item.sources.front();
    const double rateHz = source.impulse->rateHz;
    const double topHz = std::min(rateHz, job.reference ? job.reference->impulse->rateHz : rateHz) / 2;
    auto gridHz = job.settings.pointsPerOctave ? logGridHz(*job.settings.pointsPerOctave, topHz)
                                               : binGridHz(frameSize(*source.impulse, source.framing), rateHz);
    std::erase_if(gridHz, [&](double hz) { return hz > topHz; });
    Curve curve = curveOf(engine, job, source, gridHz);
    if (job.reference) subtract(curve, curveOf(engine, job, *job.reference, gridHz));
    if (job.settings.format == FileFormat::Csv) return writeCsv(curve);

    std::vector<std::string> comments = {
        "Exported by Earshot", "Measurement: " + item.name,
        "Smoothing: " + (job.smoothing ? job.smoothing->label() : "None"),
        format("Phase is relative to sample %zu at %.10g Hz", source.framing.origin, rateHz)};
    if (const auto& gate = source.framing.gate) {
        comments.push_back(format("Gate: %g ms before to %g ms after", gate->beforeMs, gate->afterMs));
    }
    if (job.reference) comments.emplace_back("This is the difference to another response");
    return writeFrd(curve, comments);
}

/// Channels keep their delays relative to each other, so a lead-in counts from the earliest origin.
TrimSpan spanOf(const ExportItem& item, const Trim& trim) {
    const double rateHz = item.sources.front().impulse->rateHz;
    size_t origin = SIZE_MAX;
    size_t length = 0;
    for (const Source& source : item.sources) {
        if (source.impulse->rateHz != rateHz) {
            throw InputError(format("responses at %.0f Hz and %.0f Hz cannot share a WAV file. Write a file for each",
                                    rateHz, source.impulse->rateHz));
        }
        const size_t own = source.framing.origin;
        const Samples& samples = source.impulse->samples;
        const bool silent = own == 0 && simd::peak(samples) == 0;
        if (!silent) origin = std::min(origin, own);
        length = std::max(length, samples.size());
    }
    return {trim, rateHz, origin == SIZE_MAX ? 0 : origin, length};
}

Audio audioOf(Engine& engine, const ExportJob& job, const ExportItem& item, Exported& exported) {
    Audio audio{item.sources.front().impulse->rateHz, {}};
    const TrimSpan span = spanOf(item, job.settings.trim);
    bool lost = false;
    for (const Source& source : item.sources) {
        if (!job.smoothing && !source.framing.gate && job.settings.trim == Trim{}) {
            // A plain copy needs no transform, and so has no limit on its length.
            audio.channels.push_back(source.impulse->samples);
            audio.channels.back().resize(span.count);
            simd::scale(audio.channels.back(), float(source.gain));
            continue;
        }
        const Timeline timeline = engine.timeline(source, job.smoothing);
        audio.channels.push_back(span.cut(timeline));
        lost = lost || (job.smoothing && losesStart(timeline, span.first, audio.channels.back(), audio.rateHz));
    }
    if (lost) exported.needLeadIn.push_back(item.name);
    return audio;
}

void normalise(std::vector<Audio>& audios) {
    float peak = 1e-30F;
    for (const Audio& audio : audios) {
        for (const Samples& channel : audio.channels) peak = std::max(peak, simd::peak(channel));
    }
    for (Audio& audio : audios) {
        for (Samples& channel : audio.channels) simd::scale(channel, float(fromDb(-0.1)) / peak);
    }
}

std::string unusedName(const std::vector<NamedFile>& files, const std::string& stem, const std::string& extension) {
    for (int copy = 1;; ++copy) {
        std::string name = stem + (copy == 1 ? "." : format(" (%d).", copy)) + extension;
        const auto clashes = [&](const NamedFile& file) { return lowerCase(file.name) == lowerCase(name); };
        if (std::none_of(files.begin(), files.end(), clashes)) return name;
    }
}

} // namespace

Exported ExportJob::run(Engine& engine) const {
    Exported exported;
    const auto add = [&](const ExportItem& item, Bytes bytes) {
        const char* extension = describe(fileFormats, settings.format).key;
        exported.files.push_back({unusedName(exported.files, safeFileName(item.name), extension), std::move(bytes)});
    };
    if (settings.format != FileFormat::Wav) {
        for (const ExportItem& item : items) add(item, curveFile(engine, *this, item));
        return exported;
    }
    if (reference) throw SettingError("a difference is a curve. Write it as CSV or FRD");
    std::vector<Audio> audios(items.size());
    for (size_t i = 0; i < items.size(); ++i) audios[i] = audioOf(engine, *this, items[i], exported);
    if (settings.normalise) normalise(audios);
    for (size_t i = 0; i < items.size(); ++i) add(items[i], writeWav(audios[i], settings.depth));
    return exported;
}

} // namespace earshot
