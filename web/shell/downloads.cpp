#include "shell/downloads.hpp"

#include "base/text.hpp"
#include "io/zip_writer.hpp"

#include <optional>
#include <string>

namespace earshot {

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
    workspace.queue().submit(std::move(job), deliver, workspace.failureReporter("Nothing was exported"));
}

void exportFiles(Workspace& workspace, const ExportPlan& plan) { download(workspace, plan.job(workspace)); }

} // namespace earshot
