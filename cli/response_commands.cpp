#include "commands.hpp"
#include "outputs.hpp"

namespace earshot::cli {
namespace {

/// Raw levels are aligned on their power, since nothing has been windowed away.
SmoothingSettings smoothingForLevels(const std::optional<SmoothingSettings>& smoothing) {
    return smoothing.value_or(SmoothingSettings{{}, Kernel::Gaussian, Mode::Power, Weighting::Linear});
}

std::vector<InputResponse> readAudible(InputReader& reader, const std::string& path) {
    std::vector<InputResponse> responses = reader.read(path);
    if (std::all_of(responses.begin(), responses.end(), [](const auto& response) { return response.silent; })) {
        throw InputError("it is silent: every sample is zero. Check the measurement");
    }
    for (const InputResponse& response : responses) {
        if (response.silent) warn(path, response.name + " is silent");
    }
    return responses;
}

std::vector<InputResponse> readAll(InputReader& reader, const Arguments& arguments) {
    std::vector<InputResponse> all;
    for (const std::string& path : arguments.inputs()) {
        const auto responses = about(path, [&] { return readAudible(reader, path); });
        all.insert(all.end(), responses.begin(), responses.end());
    }
    return all;
}

/// The reader and the writer of one call.
struct Pipeline {
    Pipeline(const Arguments& arguments, const std::optional<SmoothingSettings>& smoothing)
        : reader(arguments, smoothingForLevels(smoothing), engine), writer(arguments, smoothing, engine) {
        if (const auto path = arguments.text("--minus")) {
            writer.setReference(about(*path, [&] { return reader.readReference(*path); }));
        }
    }

    Engine engine;
    InputReader reader;
    OutputWriter writer;
};

ExitStatus writeEach(const Arguments& arguments, const std::optional<SmoothingSettings>& smoothing) {
    Pipeline pipeline(arguments, smoothing);
    if (arguments.has("--merge")) {
        pipeline.writer.write("merged", readAll(pipeline.reader, arguments));
        return Success;
    }
    if (arguments.inputs().size() > 1 && !pipeline.writer.takesSeveral()) {
        throw SettingError("several inputs need a folder, -o DIR/, or --merge for one WAV file");
    }
    ExitStatus status = Success;
    for (const std::string& path : arguments.inputs()) {
        try {
            pipeline.writer.write(fileStem(path),
                                  smoothing ? readAudible(pipeline.reader, path) : pipeline.reader.read(path));
        } catch (const InputError& error) {
            report(path + ": " + error.what());
            status = UnusableInput;
        }
    }
    return status;
}

ExitStatus smooth(const Arguments& arguments) { return writeEach(arguments, smoothingFrom(arguments)); }
ExitStatus convert(const Arguments& arguments) { return writeEach(arguments, std::nullopt); }

ExitStatus average(const Arguments& arguments) {
    const auto options = smoothingOptions();
    const bool smoothed =
        std::any_of(options.begin(), options.end(), [&](const auto& o) { return arguments.has(o.name); });
    AverageJob job;
    job.kind = arguments.choice("--type", averageKinds).value_or(job.kind);
    Pipeline pipeline(arguments, smoothed ? std::optional(smoothingFrom(arguments)) : std::nullopt);
    for (const InputResponse& response : readAll(pipeline.reader, arguments)) {
        if (!response.silent) job.sources.push_back(response.source);
    }
    OpenedResponse mean = std::move(job.run(pipeline.engine).responses.front());
    // A power average has lost the sign that --invert gave its parts.
    const double polarity = job.kind == AverageKind::Power && arguments.has("--invert") ? -1 : 1;
    const Source source{std::make_shared<const Impulse>(std::move(mean.impulse)),
                        {mean.arrival, std::nullopt, job.sources.front().framing.fftSize},
                        polarity};
    pipeline.writer.write("average", {{mean.name, source, false}});
    return Success;
}

ExitStatus info(const Arguments& arguments) {
    if (arguments.inputs().size() > 1) throw SettingError("info takes one input");
    const std::string& path = arguments.inputs().front();
    Engine engine;
    InputReader reader(arguments, {}, engine);
    std::string json;
    for (const InputResponse& response : about(path, [&] { return reader.read(path); })) {
        if (response.silent) warn(path, response.name + " is silent");
        const Impulse& impulse = *response.source.impulse;
        json += (json.empty() ? "[\n" : ",\n") +
                format(R"(  {"name": %s, "kind": "impulse", "sample_rate": %.10g, "frames": %zu, "origin": %zu})",
                       jsonString(response.name).c_str(), impulse.rateHz, impulse.samples.size(),
                       response.source.framing.origin);
    }
    json += "\n]\n";
    if (const auto output = arguments.text("-o")) {
        FileWriter(arguments.inputs()).write(*output, asBytes(json));
    } else {
        writeStandardOutput(asBytes(json));
    }
    return Success;
}

} // namespace

std::vector<Command> responseCommands() {
    const auto shared = joined({inputOptions(), framingOptions(), levelOptions(), outputOptions()});
    const std::vector<Option> merge = {{"--merge", "", "WAV: write all inputs as the channels of one file."}};
    const std::vector<Option> type = {{"--type", "power|complex", "The kind of average. Default: power."}};
    return {
        {"info", "INPUT", "Describe each response of a file, as JSON.",
         joined({inputOptions(), {{"-o", "FILE", "Where to write. Default: standard output."}}}), info},
        {"smooth", "INPUT...", "Smooth responses, and write them as audio or as curves.",
         joined({smoothingOptions(), shared, merge}), smooth},
        {"convert", "INPUT...", "Write responses without smoothing them.", joined({shared, merge}), convert},
        {"average", "INPUT...", "Average all responses into one. It is smoothed if a smoothing option is given.",
         joined({type, smoothingOptions(), shared}), average},
    };
}

} // namespace earshot::cli
