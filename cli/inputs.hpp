#pragma once

#include "arguments.hpp"
#include "jobs/compare_jobs.hpp"

#include <optional>
#include <string>
#include <vector>

namespace earshot::cli {

std::vector<Option> inputOptions();
std::vector<Option> framingOptions();
std::vector<Option> levelOptions();
std::vector<Option> smoothingOptions();
SmoothingSettings smoothingFrom(const Arguments& arguments);

/// Whether an input is a link, and not a path.
bool isLink(const std::string& input);
/// Every file that a call reads, none of which it may write.
std::vector<std::string> pathsRead(const Arguments& arguments);
/// What messages call an input: its path, or the start of a link.
std::string subjectOf(const std::string& input);

/// Runs `work`, and puts the input's name in front of what it says about bad input.
template <class Work> auto about(const std::string& input, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(subjectOf(input) + ": " + error.what());
    }
}

/// Turns paths and links into responses, as the options of the input, framing and level groups say.
class InputReader {
public:
    /// Levels are aligned on curves smoothed with `smoothing`.
    InputReader(const Arguments& arguments, SmoothingSettings smoothing, Engine& engine);

    /// What the responses are read for, which decides what is worth a warning.
    /// `Raw` curves count their phase from the whole sample that `info` gives, unless `--origin` has a fraction.
    enum class Use : uint8_t { Other, Described, Raw, Smoothed };
    void setUse(Use use) { use_ = use; }
    /// How the last input was read, if it was a table.
    const std::optional<TableReading>& table() const { return table_; }

    /// For audio output, which holds no calibration: alignment, given or saved, then does not make up for one.
    void alignSamples() { alignSamples_ = true; }

    std::vector<Response> read(const std::string& input);
    /// The file's first response, or the one that `--channel` picks if it has several; without offset or inversion.
    Source readReference(const std::string& input);

private:
    std::vector<Response> open(const std::string& input);
    void addDoubts(Opened& opened) const;
    void calibrate(Response& response) const;
    void reframe(Response& response) const;
    void pickChannel(std::vector<Response>& responses) const;
    void align(Response& response);

    const Arguments& arguments_;
    Engine& engine_;
    SmoothingSettings smoothing_;
    std::optional<size_t> channel_;
    FileHints hints_;
    SharedImpulse microphone_;
    std::optional<double> origin_;
    Use use_ = Use::Other;
    std::optional<TableReading> table_;
    std::optional<Gate> gate_;
    std::optional<size_t> fftSize_;
    double offsetDb_;
    std::optional<FrequencyBand> alignBand_;
    bool alignSamples_ = false;
    /// The first response, and its level.
    SharedImpulse alignTarget_;
    double alignLevelDb_ = 0;
};

/// Like `InputReader::read`, but refuses an input that is all silent, and warns of a channel that is.
std::vector<Response> readAudible(InputReader& reader, const std::string& input);
/// What to do with the responses that a workspace file keeps out of view.
enum class Hidden : uint8_t { Keep, Skip };

/// The responses of all inputs.
std::vector<Response> readAll(InputReader& reader, const Arguments& arguments, Hidden hidden);

/// Throws, with the reason, if the response came as a curve or in a short link.
void requireSamples(const Response& response);

} // namespace earshot::cli
