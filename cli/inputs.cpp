#include "inputs.hpp"

#include "dsp/units.hpp"
#include "files.hpp"
#include "report.hpp"
#include "response/origin.hpp"

namespace earshot::cli {
namespace {

constexpr NumberSetting channelSetting{"the channel", "(counting from 1)", 1, 65535, 1};
constexpr NumberSetting rateSetting{"the sample rate", "Hz", 100, 1e7, 48000};
constexpr NumberSetting originSetting{"the origin, unless it is auto or peak,", "samples", 0, 1e9, 0};
constexpr NumberSetting fftSizeSetting{"the FFT size", "points", RealFft::leastSize, RealFft::mostSize, 0};

} // namespace

std::vector<Option> inputOptions() {
    return {{"--channel", "N", "Use only this response of each file, counting from 1."},
            {"--rate", "HZ", "The sample rate of a file that states none."}};
}

std::vector<Option> framingOptions() {
    return {
        {"--origin", "auto|peak|SAMPLE", "Time zero: the first arrival (default), the largest sample, or an index."},
        {"--gate", "BEFORE_MS:AFTER_MS", "Keep only this much around the origin, with tapered edges."},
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

InputReader::InputReader(const Arguments& arguments, SmoothingSettings smoothing, Engine& engine)
    : engine_(engine), smoothing_(std::move(smoothing)), channel_(arguments.whole("--channel", channelSetting)),
      rateHz_(arguments.number("--rate", rateSetting)), alignBand_(arguments.get("--align", FrequencyBand::parse)) {
    const std::string origin = arguments.text("--origin").value_or("auto");
    originAtPeak_ = origin == "peak";
    if (origin != "auto" && !originAtPeak_) origin_ = arguments.whole("--origin", originSetting);
    framing_.gate = arguments.get("--gate", Gate::parse);
    if (const auto size = arguments.whole("--fft-size", fftSizeSetting)) framing_.fftSize = checkedFftSize(*size);
    gain_ = fromDb(arguments.number("--offset", offsetSetting).value_or(0)) * (arguments.has("--invert") ? -1 : 1);
}

std::vector<InputResponse> InputReader::open(const std::string& path) {
    Opened opened = OpenJob{{path, readWholeFile(path)}}.run(engine_);
    for (const std::string& warning : opened.warnings) warn(path, warning);
    if (const double stated = opened.responses.front().impulse.rateHz; rateHz_ && *rateHz_ != stated) {
        warn(path, format("it states its sample rate, %.10g Hz, so --rate is not used", stated));
    }
    std::vector<InputResponse> responses;
    for (OpenedResponse& response : opened.responses) {
        Framing framing = framing_;
        framing.origin = originAtPeak_ ? findPeak(response.impulse.samples) : origin_.value_or(response.arrival);
        if (const size_t length = response.impulse.samples.size(); framing.origin >= length) {
            throw InputError(format("--origin %zu lies past its %zu samples", framing.origin, length));
        }
        const auto impulse = std::make_shared<const Impulse>(std::move(response.impulse));
        responses.push_back({response.name, {impulse, framing, 1}, response.peak == 0, response.peak, response.decays});
    }
    return responses;
}

void InputReader::pickChannel(std::vector<InputResponse>& responses) const {
    if (!channel_) return;
    if (*channel_ > responses.size()) {
        throw InputError(format("it has no channel %zu. Choose --channel from 1 to %zu", *channel_, responses.size()));
    }
    responses = {responses[*channel_ - 1]};
}

void InputReader::align(InputResponse& response) {
    if (!alignBand_ || response.silent) return;
    const double levelDb = LevelJob{{response.source}, smoothing_, *alignBand_}.run(engine_).front();
    if (!alignLevelDb_) alignLevelDb_ = levelDb;
    response.source.gain = fromDb(*alignLevelDb_ - levelDb);
}

std::vector<InputResponse> InputReader::read(const std::string& path) {
    std::vector<InputResponse> responses = open(path);
    pickChannel(responses);
    for (InputResponse& response : responses) {
        align(response);
        response.source.gain *= gain_;
    }
    return responses;
}

Source InputReader::readReference(const std::string& path) {
    std::vector<InputResponse> responses = open(path);
    if (responses.size() > 1) pickChannel(responses);
    if (responses.size() > 1) warn(path, "it has several responses, and the first is used. Pick one with --channel");
    if (responses.front().silent) throw InputError("it is silent: every sample is zero. Choose another reference");
    align(responses.front());
    return responses.front().source;
}

} // namespace earshot::cli
