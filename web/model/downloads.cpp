#include "model/downloads.hpp"

#include "io/zip_writer.hpp"
#include "model/readout.hpp"
#include "model/results.hpp"

#include <optional>
#include <span>
#include <string>

namespace earshot {
namespace {

void download(Workspace& workspace, ExportJob job) {
    const auto deliver = [&workspace](const Exported& exported) {
        if (exported.files.empty()) return;
        workspace.host().download(exported.files.size() == 1
                                      ? exported.files.front()
                                      : NamedFile{"Earshot responses.zip", writeZip(exported.files)});
        for (const std::string& name : exported.needLeadIn) {
            workspace.notify(Severity::Warning,
                             sentence(name, "the smoothed response begins before the file does, and that "
                                            "part is cut off. Export it with a lead-in, such as 300 ms"));
        }
    };
    workspace.queue().submit(std::move(job), deliver, workspace.complainAbout("Nothing was exported"));
}

} // namespace

void exportFiles(Workspace& workspace, const ExportPlan& plan) {
    const Response* selected = workspace.selected();
    download(workspace,
             plan.job(workspace.document(), selected != nullptr ? std::optional(selected->id) : std::nullopt));
}

void downloadOutcome(Workspace& workspace) {
    const auto& outcome = workspace.processing().outcome();
    if (!outcome) return;
    download(workspace, downloadOf(*outcome,
                                   workspace.processing().heard == 2 && outcome->parts.size() == 2
                                       ? std::span(outcome->parts).subspan(1)
                                       : outcome->results(),
                                   workspace.document()));
}

} // namespace earshot
