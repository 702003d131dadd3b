#include "commands.hpp"
#include "files.hpp"
#include "inputs.hpp"
#include "io/wav_writer.hpp"
#include "jobs/process_job.hpp"
#include "progress.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace earshot::cli {
namespace {

using namespace process;

/// The first `kept` parts of what the recipe makes of the one input.
Processed processInput(const Arguments& arguments, const Recipe& recipe, size_t kept) {
    if (arguments.inputs().size() > 1) throw SettingError("it takes one input at a time");
    const std::string& input = arguments.inputs().front();
    return about(input, [&] {
        Engine engine;
        ProcessJob job{{{}, recipe}};
        for (const Response& response : InputReader(arguments, {}, engine).read(input))
            job.task.channels.push_back(response.impulse);
        const Impulse& first = *job.task.channels[0];
        job.task.count = first.samples.size();
        job.task.check();
        job.count = size_t{1} << 16U;
        const size_t frames = job.task.outputFrames();
        Processed whole;
        whole.parts.resize(kept);
        for (Audio& part : whole.parts) part = Audio::silence(first.rateHz, job.task.channels.size(), frames);
        for (ProgressBar bar; !whole.findings; job.from += job.count) {
            bar.show(double(job.from) / double(frames));
            const Processed step = job.run(engine);
            for (size_t part = 0; part < kept; ++part) {
                for (size_t channel = 0; channel < job.task.channels.size(); ++channel) {
                    const Samples& samples = step.parts[part].channels[channel];
                    std::copy(samples.begin(), samples.end(),
                              whole.parts[part].channels[channel].begin() + ptrdiff_t(job.from));
                }
            }
            whole.findings = step.findings;
        }
        return whole;
    });
}

/// In a folder, it takes the input's name and `suffix`.
std::string wavPath(const Arguments& arguments, const char* option, const char* suffix = "") {
    std::string path = arguments.text(option).value_or("");
    if (const auto folder = asFolder(path)) {
        makeDirectories(*folder);
        return *folder + (isLink(arguments.inputs().front()) ? "link" : fileStem(arguments.inputs().front())) + suffix +
               ".wav";
    }
    if (!lowerCase(path).ends_with(".wav")) throw SettingError(std::string("name the output: ") + option + " FILE.wav");
    return path;
}

/// Writes the first parts of what the recipe makes, one to each path. `folder` is made once they are ready.
Processed writeParts(const Arguments& arguments, const Recipe& recipe, const std::vector<std::string>& paths,
                     const std::string& folder = "") {
    FileWriter files(pathsRead(arguments));
    files.checkAll(paths);
    Processed processed = processInput(arguments, recipe, paths.size());
    makeDirectories(folder);
    for (size_t part = 0; part < paths.size(); ++part)
        files.write(paths[part], writeWav(processed.parts[part], WavDepth::Float32));
    return processed;
}

/// Writes the result, and what was removed if that is asked for.
ExitStatus writeProcessed(const Arguments& arguments, const Recipe& recipe) {
    std::vector paths = {wavPath(arguments, "-o")};
    if (const auto removed = arguments.text("--removed")) {
        const bool oneFolder = asFolder(*removed) == asFolder(*arguments.text("-o"));
        paths.push_back(wavPath(arguments, "--removed", oneFolder ? " removed" : ""));
    }
    writeParts(arguments, recipe, paths);
    return Success;
}

Resolving resolvingFrom(const Arguments& arguments) {
    return arguments.get("--method", Resolving::parse).value_or(Resolving{});
}

void refuseOptions(const Arguments& arguments, std::initializer_list<const char*> options, const char* needed) {
    for (const std::string option : options) {
        if (arguments.has(option)) throw SettingError(option + " applies to " + needed + " only");
    }
}

ExitStatus denoiseCommand(const Arguments& arguments) {
    return writeProcessed(arguments,
                          {.operation = Operation::Denoise,
                           .denoise = {resolvingFrom(arguments), arguments.get("--noise", Stretch::parse),
                                       arguments.number("--amount", amountSetting).value_or(amountSetting.initial)}});
}

ExitStatus centreCommand(const Arguments& arguments) {
    if (arguments.has("--keep") == arguments.has("--remove")) throw SettingError("give one of --keep and --remove");
    return writeProcessed(
        arguments, {.operation = Operation::Centre, .centre = {resolvingFrom(arguments), arguments.has("--keep")}});
}

ExitStatus separateCommand(const Arguments& arguments) {
    const std::string folder = asFolder(arguments.text("-o").value_or("")).value_or("");
    if (folder.empty()) throw SettingError("name a folder for the parts: -o DIR/");
    Recipe recipe{Operation::Separate};
    recipe.separation = arguments.choice("--method", separations).value_or(recipe.separation);
    if (recipe.separation == Separation::Layers)
        refuseOptions(arguments, {"--alpha", "--tile-ms", "--tile-hz", "--rounds", "--unrefined"}, "--method jigsaw");
    JigsawSettings& jigsaw = recipe.jigsaw;
    jigsaw = {arguments.number("--alpha", jigsawAlphaSetting).value_or(jigsaw.alpha),
              arguments.number("--tile-ms", tileLengthSetting).value_or(jigsaw.tileMs),
              arguments.number("--tile-hz", tileWidthSetting).value_or(jigsaw.tileHz),
              arguments.whole("--rounds", roundsSetting).value_or(jigsaw.rounds), !arguments.has("--unrefined")};
    std::vector<std::string> paths = recipe.partNames();
    for (std::string& path : paths) path = folder + path + ".wav";
    const Processed processed = writeParts(arguments, recipe, paths, folder);
    size_t round = 0;
    for (const double residualDb : processed.findings->residualsDb)
        report(format("round %zu leaves a residual of %.1f dB", ++round, residualDb));
    return Success;
}

ExitStatus stretchCommand(const Arguments& arguments) {
    if (!arguments.has("--ratio") && !arguments.has("--semitones") && !arguments.has("--cents"))
        throw SettingError("give --ratio, --semitones or --cents");
    constexpr NumberSetting cents{"the shift", "cents", 100 * semitonesSetting.least, 100 * semitonesSetting.most, 0};
    Recipe recipe{Operation::Stretch};
    recipe.stretch = {arguments.number("--ratio", ratioSetting).value_or(1),
                      semitonesSetting.checked(arguments.number("--semitones", semitonesSetting).value_or(0) +
                                               arguments.number("--cents", cents).value_or(0) / 100)};
    recipe.scales = arguments.choice("--scales", scaleChoices).value_or(recipe.scales);
    return writeProcessed(arguments, recipe);
}

ExitStatus effectCommand(const Arguments& arguments) {
    const auto type = arguments.choice("--type", effectTypes);
    if (!type) throw SettingError("give --type: " + listKeys(effectTypes));
    if (type != EffectType::Chorus) refuseOptions(arguments, {"--depth", "--speed"}, "chorus");
    if (type != EffectType::Harmonize) refuseOptions(arguments, {"--intervals"}, "harmonize");
    if (type > EffectType::Harmonize) refuseOptions(arguments, {"--mix"}, "chorus and harmonize");
    if (type != EffectType::Metal) refuseOptions(arguments, {"--spacing"}, "metal");
    if (type != EffectType::Gate) refuseOptions(arguments, {"--threshold"}, "gate");
    const auto number = [&](const char* option, const NumberSetting& setting) {
        return arguments.number(option, setting).value_or(setting.initial);
    };
    Recipe recipe{Operation::Effect};
    recipe.effect = {*type,
                     number("--mix", mixSetting),
                     number("--depth", depthSetting),
                     number("--speed", speedSetting),
                     arguments.get("--intervals", EffectSettings::parseIntervals).value_or(recipe.effect.intervals),
                     number("--spacing", spacingSetting),
                     number("--threshold", thresholdSetting)};
    recipe.scales = arguments.choice("--scales", scaleChoices).value_or(recipe.scales);
    return writeProcessed(arguments, recipe);
}

Option numberOption(const char* name, const char* value, const std::string& help, const NumberSetting& setting) {
    return {name, value, help + format(" From %g to %g. Default: %g.", setting.least, setting.most, setting.initial)};
}

} // namespace

std::vector<Command> processCommands() {
    const auto toFile = joined({inputOptions(), {{"-o", "FILE.wav|DIR/", "Where to write."}}});
    const Option scales = {"--scales", "SCALES", "full (default), fast, or plain for the ordinary STFT."};
    const Option removed = {"--removed", "FILE.wav", "Write what was taken out, too."};
    return {
        {"denoise", "INPUT", "Reduce steady noise.",
         joined(
             {{{"--noise", "S:S", "A stretch that holds noise alone. Default: an estimate from the quietest moments."},
               numberOption("--amount", "DB", "The most that anything is turned down.", amountSetting),
               {"--method", "METHOD", "adaptive (default), transience, switched or fixed:MS."},
               removed},
              toFile}),
         denoiseCommand},
        {"center", "INPUT", "Keep or remove the centre of a stereo recording.",
         joined({{{"--keep", "", "Write the centre."},
                  {"--remove", "", "Write all but the centre."},
                  {"--method", "METHOD", "adaptive (default), transience or fixed:MS."},
                  removed},
                 toFile}),
         centreCommand},
        {"separate", "INPUT", "Split a recording into layers that add up to it.",
         joined({{{"-o", "DIR/", "Where to write the layers."},
                  {"--method", "METHOD",
                   "jigsaw (default) writes transient.wav and tonal.wav; layers writes transient.wav, middle.wav and "
                   "steady.wav."},
                  numberOption("--alpha", "A", "Jigsaw: the order of the entropy.", jigsawAlphaSetting),
                  numberOption("--tile-ms", "MS", "Jigsaw: a super-tile's length.", tileLengthSetting),
                  numberOption("--tile-hz", "HZ", "Jigsaw: a super-tile's width.", tileWidthSetting),
                  numberOption("--rounds", "N", "Jigsaw: how often the residual is split again.", roundsSetting),
                  {"--unrefined", "", "Jigsaw: write the split by entropy alone."}},
                 inputOptions()}),
         separateCommand},
        {"stretch", "INPUT", "Change a recording's length, its pitch, or both.",
         joined({{numberOption("--ratio", "R", "Output length over input length.", ratioSetting),
                  numberOption("--semitones", "S", "The pitch shift.", semitonesSetting),
                  {"--cents", "C", "Added to the pitch shift."},
                  scales},
                 toFile}),
         stretchCommand},
        {"effect", "INPUT", "Transform a recording with the multi-scale STFT.",
         joined({{{"--type", "TYPE", listKeys(effectTypes) + "."},
                  numberOption("--mix", "PERCENT", "Chorus, harmonize: the added voices' share.", mixSetting),
                  numberOption("--depth", "CENTS", "Chorus: how far the voices drift.", depthSetting),
                  numberOption("--speed", "HZ", "Chorus: how fast they drift.", speedSetting),
                  {"--intervals", "S,...", "Harmonize: up to four, in semitones. Default: 4,7."},
                  numberOption("--spacing", "HZ", "Metal: the distance between its modes.", spacingSetting),
                  numberOption("--threshold", "DB", "Gate: relative to the peak.", thresholdSetting),
                  scales},
                 toFile}),
         effectCommand},
    };
}

} // namespace earshot::cli
