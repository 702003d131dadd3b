#pragma once

#include "files.hpp"
#include "inputs.hpp"
#include "jobs/export_job.hpp"

namespace earshot::cli {

std::vector<Option> outputOptions();

/// Sends responses where `-o` says, in the form that the output options ask for.
class OutputWriter {
public:
    OutputWriter(const Arguments& arguments, std::optional<SmoothingSettings> smoothing, Engine& engine);

    bool takesSeveral() const { return folder_.has_value(); }
    bool writesAudio() const { return job_.settings.format == FileFormat::Wav; }
    void setReference(const Source& reference) { job_.reference = reference; }

    /// `name` is what files in a folder are called.
    void write(const std::string& name, const std::vector<Response>& responses);

private:
    std::vector<ExportItem> itemsFor(const std::string& name, const std::vector<Response>& responses) const;

    Engine& engine_;
    FileWriter files_;
    std::optional<std::string> file_;
    std::optional<std::string> folder_;
    ExportJob job_;
};

} // namespace earshot::cli
