#include "inputs.hpp"

#include "files.hpp"
#include "jobs/link_jobs.hpp"
#include "report.hpp"
#include "response/origin.hpp"
#include "share/link_text.hpp"

namespace earshot::cli {
namespace {

constexpr NumberSetting channelSetting{"the channel", "(counting from 1)", 1, 65535, 1};
constexpr NumberSetting originSetting{"the origin, unless it is auto or peak,", "samples", 0, 1e9, 0};
constexpr NumberSetting fftSizeSetting{"the FFT size", "points", RealFft::leastSize, RealFft::mostSize, 0};

std::string flagsFor(const Question& question, const FileHints& given) {
    if (question.undecoded) {
        return "it is " + question.undecoded->format +
               " audio, which only the app reads. Convert it first: ffmpeg -i FILE -c:a pcm_f32le FILE.wav";
    }
    if (question.table)
        return question.table->doubt + ". Name its columns with --columns, as in --columns hz,db,deg,skip";
    if (question.readings.size() == 1) return "it states no sample rate. Give one with --rate HZ";
    std::string keys;
    for (const auto& reading : question.readings)
        keys += (keys.empty() ? "" : "|") + std::string(describe(rawTypes, *reading.sampleType).key);
    return "it has no header, and its samples can be read in several ways. Give --sample-type " + keys +
           (given.rateHz ? "" : " and --rate HZ");
}

} // namespace

std::vector<Option> inputOptions() {
    return {{"--channel", "N", "Use only this response of each file, counting from 1."},
            {"--rate", "HZ", "The sample rate of a file that states none."},
            {"--sample-type", "TYPE",
             "The samples of a raw file, if its content does not tell: " + listKeys(rawTypes) + "."},
            {"--columns", "ROLE,...", "What a table's columns hold, from the left: " + listKeys(columnRoles) + "."}};
}

std::vector<Option> framingOptions() {
    return {{"--origin", "auto|peak|SAMPLE",
             "Time zero: the first arrival (default), the largest sample, or an index, which may have a fraction."},
            {"--gate", "BEFORE_MS:AFTER_MS",
             "Keep only this much around the origin, with tapered edges. `file` takes the gate that REW saved."},
            {"--mic", "FILE", "Divide out a microphone's calibration. `file` takes the one that REW saved."},
            {"--fft-size", "N", "A power of two. Default: the first at or above twice the length."}};
}

std::vector<Option> smoothingOptions() {
    const SmoothingSettings defaults;
    const auto choices = [](const auto& table, auto initial) {
        return listKeys(table) + ". Default: " + describe(table, initial).key + ".";
    };
    return {{"--profile", "PROFILE",
             "1/N octave, cycles:C, cycles:LOW:HIGH, variable, psychoacoustic, erb, bark, or points such as "
             "custom:100=1/24,1000=1/3. Default: " +
                 octavesText(1 / defaults.profile.bandsPerOctave()) + "."},
            {"--kernel", "KERNEL", choices(kernels, defaults.kernel)},
            {"--mode", "MODE", choices(modes, defaults.mode)},
            {"--weighting", "WEIGHTING", choices(weightings, defaults.weighting)}};
}

SmoothingSettings smoothingFrom(const Arguments& arguments) {
    const SmoothingSettings defaults;
    return {arguments.get("--profile", Profile::parse).value_or(defaults.profile),
            arguments.choice("--kernel", kernels).value_or(defaults.kernel),
            arguments.choice("--mode", modes).value_or(defaults.mode),
            arguments.choice("--weighting", weightings).value_or(defaults.weighting)};
}

std::vector<Option> levelOptions() {
    return {{"--align", "LOW_HZ:HIGH_HZ", "Give every response the level that the first has over this band."},
            {"--offset", "DB", "Add this to the level."},
            {"--invert", "", "Invert the polarity."}};
}

bool isLink(const std::string& input) {
    return !exists(input) &&
           (input.find("://") != std::string::npos || findFragment(input).size() > 32 || input.starts_with('#'));
}

std::vector<std::string> pathsRead(const Arguments& arguments) {
    std::vector<std::string> paths = arguments.inputs();
    if (const auto reference = arguments.text("--minus")) paths.push_back(*reference);
    if (const auto microphone = arguments.text("--mic")) paths.push_back(*microphone);
    return paths;
}

std::string subjectOf(const std::string& input) {
    constexpr size_t shownBytes = 48;
    return singleLine(isLink(input) && input.size() > shownBytes ? input.substr(0, shownBytes) + "..." : input);
}

InputReader::InputReader(const Arguments& arguments, SmoothingSettings smoothing, Engine& engine)
    : arguments_(arguments), engine_(engine), smoothing_(std::move(smoothing)),
      channel_(arguments.whole("--channel", channelSetting)),
      hints_{arguments.number("--rate", rateSetting), arguments.choice("--sample-type", rawTypes),
             arguments.get("--columns", parseColumnRoles).value_or(ColumnRoles{})},
      fftSize_(arguments.whole("--fft-size", fftSizeSetting)),
      offsetDb_(arguments.number("--offset", offsetSetting).value_or(0)),
      alignBand_(arguments.get("--align", FrequencyBand::parse)) {
    const auto origin = arguments.text("--origin");
    if (origin != "auto" && origin != "peak") origin_ = arguments.number("--origin", originSetting);
    if (arguments.text("--gate") != "file") gate_ = arguments.get("--gate", Gate::parse);
    if (fftSize_) checkedFftSize(*fftSize_);
    if (const auto path = arguments.text("--mic"); path && path != "file") {
        microphone_ = about(*path, [&] {
            const Opened opened = OpenJob{{*path, readWholeFile(*path)}}.run(engine);
            if (opened.responses.empty() || !opened.responses[0].impulse->curve)
                throw InputError("a calibration is a frequency response in text. Name the microphone's file");
            return opened.responses[0].impulse;
        });
    }
}

void InputReader::calibrate(Response& response) const {
    // REW has applied its own calibration to its curves.
    if (!microphone_ || (response.impulse->curve && arguments_.text("--mic") == "file")) return;
    response.impulse =
        CalibrateJob{response.microphone ? response.microphone->uncalibrated : response.impulse, microphone_}.run(
            engine_);
    response.peak = simd::peak(response.impulse->samples);
}

void InputReader::reframe(Response& response) const {
    Framing& framing = response.framing;
    const Samples& samples = response.impulse->samples;
    if (response.impulse->sketch && (arguments_.has("--origin") || arguments_.has("--gate"))) requireSamples(response);
    if (const auto origin = arguments_.text("--origin")) {
        framing.setExactOrigin(origin == "peak" ? double(findPeak(samples)) : origin_.value_or(response.arrival));
    }
    if (use_ == Use::Raw && !origin_ && response.impulse->isMeasured()) framing.originFraction = 0;
    if (!response.impulse->sketch) response.unsmoothed = false;
    if (framing.origin >= samples.size()) {
        throw InputError(format("--origin %zu lies past its %zu samples", framing.origin, samples.size()));
    }
    if (arguments_.has("--gate")) {
        framing.gate = gate_ ? gate_ : response.offeredGate;
        if (!framing.gate) throw InputError("it has no gate of its own. Give one as --gate BEFORE_MS:AFTER_MS");
    }
    framing.fftSize = fftSize_.value_or(framing.fftSize);
}

void InputReader::addDoubts(Opened& opened) const {
    std::vector<std::string>& warnings = opened.warnings;
    if (const auto& table = opened.table; table && !table->doubt.empty()) {
        warnings.push_back(table->doubt + ". It was read as --columns " + columnRolesText(table->roles) +
                           "; give that option to confirm or change it");
    }
    if (!opened.earlierSmoothing.empty()) {
        const bool complex =
            use_ == Use::Smoothed && smoothing_.mode == Mode::Complex && opened.responses[0].impulse->hasPhase();
        warnings.push_back("it was smoothed already (" + opened.earlierSmoothing + "), and " +
                           (complex ? "complex smoothing may add notches that are not real. Write it as it is with "
                                      "`earshot convert`, or use --mode power"
                                    : "any smoothing here adds to that"));
    }
    if (arguments_.has("--origin")) return;
    for (const Response& response : opened.responses) {
        const auto& unclear = opened.withoutClearArrival;
        if (std::find(unclear.begin(), unclear.end(), response.name) == unclear.end()) continue;
        if (use_ != Use::Smoothed && !(use_ == Use::Described && response.decays)) continue;
        warnings.push_back(format("%s has no clear first arrival, so its origin, sample %zu, is a guess. Set it with "
                                  "--origin, or use --mode power, which needs none",
                                  response.name.c_str(), response.framing.origin));
    }
}

std::vector<Response> InputReader::open(const std::string& input) {
    Opened opened = isLink(input) ? Opened{.snapshot = OpenLinkJob{input}.run(engine_)}
                                  : OpenJob{{input, readWholeFile(input)}, hints_}.run(engine_);
    if (opened.question) throw InputError(flagsFor(*opened.question, hints_));
    if (arguments_.text("--mic") == "file") microphone_ = opened.microphone ? opened.microphone->impulse : nullptr;
    if (arguments_.has("--mic") && !microphone_)
        throw InputError("it carries no calibration. Name the microphone's file with --mic");
    addDoubts(opened);
    table_ = opened.table;
    std::vector<Response> responses = opened.snapshot ? opened.snapshot->document.responses : opened.responses;
    if (opened.snapshot && alignSamples_) {
        for (Response& response : responses)
            response.offsetDb -= opened.snapshot->document.calibrationInOffsetDb(response);
    }
    if (responses.empty()) throw InputError("it holds no responses");
    for (const std::string& warning : opened.warnings) warn(subjectOf(input), warning);
    if (const Impulse& first = *responses.front().impulse;
        hints_.rateHz && *hints_.rateHz != first.rateHz && first.isMeasured()) {
        warn(subjectOf(input), format("it states its sample rate, %.10g Hz, so --rate is not used", first.rateHz));
    }
    return responses;
}

void InputReader::pickChannel(std::vector<Response>& responses) const {
    if (!channel_) return;
    if (*channel_ > responses.size()) {
        throw InputError(format("it has no channel %zu. Choose --channel from 1 to %zu", *channel_, responses.size()));
    }
    responses = {responses[*channel_ - 1]};
}

void InputReader::align(Response& response) {
    if (!alignBand_ || response.peak == 0) return;
    const double levelDb = LevelJob{{response.source()}, smoothing_, *alignBand_}.run(engine_).front();
    if (!alignTarget_) {
        alignTarget_ = response.impulse;
        alignLevelDb_ = levelDb;
    }
    response.offsetDb += alignLevelDb_ - levelDb - (alignSamples_ ? scaleGapDb(*alignTarget_, *response.impulse) : 0);
}

std::vector<Response> InputReader::read(const std::string& input) {
    std::vector<Response> responses = open(input);
    pickChannel(responses);
    for (Response& response : responses) {
        calibrate(response);
        reframe(response);
        align(response);
        response.offsetDb += offsetDb_;
        response.inverted = response.inverted != arguments_.has("--invert");
    }
    return responses;
}

Source InputReader::readReference(const std::string& input) {
    std::vector<Response> responses = open(input);
    if (responses.size() > 1) pickChannel(responses);
    if (responses.size() > 1)
        warn(subjectOf(input), "it has several responses, and the first is used. Pick one with --channel");
    Response& first = responses.front();
    if (first.peak == 0) throw InputError("it is silent: every sample is zero. Choose another reference");
    if (first.impulse->isMeasured()) {
        calibrate(first);
        reframe(first);
    }
    align(first);
    return first.source();
}

std::vector<Response> readAudible(InputReader& reader, const std::string& input) {
    std::vector<Response> responses = reader.read(input);
    if (std::all_of(responses.begin(), responses.end(), [](const Response& response) { return response.peak == 0; })) {
        throw InputError("it is silent: every sample is zero. Check the measurement");
    }
    for (const Response& response : responses) {
        if (response.peak == 0) warn(subjectOf(input), response.name + " is silent");
    }
    return responses;
}

std::vector<Response> readAll(InputReader& reader, const Arguments& arguments, Hidden hidden) {
    std::vector<Response> all;
    for (const std::string& input : arguments.inputs()) {
        auto responses = about(input, [&] { return readAudible(reader, input); });
        const auto isHidden = [](const Response& response) { return !response.visible; };
        if (std::all_of(responses.begin(), responses.end(), isHidden)) { // They were asked for by name.
            for (Response& response : responses) response.visible = true;
        }
        if (hidden == Hidden::Skip) std::erase_if(responses, isHidden);
        all.insert(all.end(), responses.begin(), responses.end());
    }
    return all;
}

void requireSamples(const Response& response) {
    if (response.impulse->sketch) {
        throw InputError("a short link holds a smoothed result, and no raw data. Write that with `earshot convert`, or "
                         "ask for the full link");
    }
    if (response.impulse->curve) throw InputError("it is a curve, and has no course in time. Use the impulse response");
}

} // namespace earshot::cli
