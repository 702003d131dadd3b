#include "shell/share_plan.hpp"

#include <algorithm>

namespace earshot {
namespace {

template <class Test> std::string namesWhere(const Document& document, const Test& test) {
    std::string names;
    for (const Response* response : document.all()) {
        if (test(*response)) names += (names.empty() ? "" : ", ") + response->name;
    }
    return names;
}

} // namespace

ShareJob shareJob(Workspace& workspace, LinkKind kind) {
    workspace.currentTab().prepareToShare();
    workspace.commit();
    return ShareJob::of(workspace.snapshot(kind == LinkKind::Short ? ViewDetail::Brief : ViewDetail::Whole), kind);
}

std::string disclosure(const ShareJob& job, const Document& document) {
    const Document& shared = job.snapshot.document;
    std::string text = job.kind == LinkKind::Short ? "the smoothed level, phase and delay" : "the measured data";
    text = "Anyone with the link gets " + text + " of " + namesWhere(shared, [](const Response&) { return true; }) +
           ", with these names, your settings, the view and the note.";
    const std::string others = namesWhere(document, [&](const Response& each) {
        return shared.findPart(each.id) == nullptr && document.find(each.id) != nullptr;
    });
    return others.empty() ? text : text + " Left out: " + others + ".";
}

std::string visitCaption(const Document& document) {
    if (document.hasSketches()) return "Smoothed results only: the raw data is not included.";
    return "The measured data, compressed, and cut where it meets its noise.";
}

void downloadReport(Workspace& workspace, const std::string& address) {
    workspace.currentTab().prepareToShare();
    workspace.commit();
    workspace.queue().submit(
        ReportJob::of(workspace.snapshot(ViewDetail::Brief), address),
        [&workspace](const NamedFile& file) { workspace.host().download(file); },
        workspace.failureReporter("There is no report"));
}

} // namespace earshot
