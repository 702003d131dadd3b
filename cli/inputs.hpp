#pragma once

#include "arguments.hpp"
#include "jobs/compare_jobs.hpp"

namespace earshot::cli {

struct InputResponse {
    std::string name;
    Source source;
    bool silent = false;
    float peak = 0;
    bool decays = true;
};

std::vector<Option> inputOptions();
std::vector<Option> framingOptions();
std::vector<Option> levelOptions();

std::vector<Option> smoothingOptions();
SmoothingSettings smoothingFrom(const Arguments& arguments);

/// Turns paths into responses, as the options of the input, framing and level groups say.
class InputReader {
public:
    /// Levels are aligned on curves smoothed with `smoothing`.
    InputReader(const Arguments& arguments, SmoothingSettings smoothing, Engine& engine);

    std::vector<InputResponse> read(const std::string& path);

    /// The file's first response, or the one that `--channel` picks if it has several; without offset or inversion.
    Source readReference(const std::string& path);

private:
    std::vector<InputResponse> open(const std::string& path);
    void pickChannel(std::vector<InputResponse>& responses) const;
    void align(InputResponse& response);

    Engine& engine_;
    SmoothingSettings smoothing_;
    std::optional<size_t> channel_;
    std::optional<double> rateHz_;
    bool originAtPeak_ = false;
    std::optional<size_t> origin_;
    Framing framing_;
    double gain_ = 1;
    std::optional<FrequencyBand> alignBand_;
    std::optional<double> alignLevelDb_;
};

} // namespace earshot::cli
