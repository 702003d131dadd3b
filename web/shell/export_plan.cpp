#include "shell/export_plan.hpp"

namespace earshot {

std::vector<const Response*> ExportPlan::responses(const Workspace& workspace) const {
    return scope == ExportScope::Visible ? workspace.document().visible() : workspace.selection();
}

bool ExportPlan::isOfRecording(const Workspace& workspace) const {
    return workspace.selection().size() == 1 && !workspace.selected()->decays() && scope == ExportScope::Selected &&
           settings.format == FileFormat::Wav;
}

ExportJob ExportPlan::job(const Workspace& workspace) const {
    const Document& document = workspace.document();
    ExportJob result;
    result.settings = settings;
    if (const Response* sound = workspace.selected(); isOfRecording(workspace)) {
        ExportItem& item = result.items.emplace_back(ExportItem{sound->name, {}});
        for (const Response* channel : document.channelsOf(*sound)) item.sources.push_back(channel->sampleSource());
        if (item.sources.size() == 2) item.name = pairName(item.name);
        result.settings.trim = {};
        return result;
    }
    if (smoothed) result.smoothing = document.smoothing;
    if (smoothed && allSound && document.smoothing.mode == Mode::Complex) result.smoothing->mode = Mode::Mixed;
    const bool audio = settings.format == FileFormat::Wav;
    std::string suffix = smoothed ? " smoothed" : " raw";
    if (const Response* reference = document.find(document.reference); reference != nullptr && !audio) {
        result.reference = reference->source();
        suffix = " minus " + reference->name + suffix;
    }
    for (const Response* response : responses(workspace)) {
        const Source source = audio ? response->sampleSource() : response->source();
        if (audio && merged && !result.items.empty()) {
            result.items.front().name = "Responses" + suffix;
            result.items.front().sources.push_back(source);
        } else {
            result.items.push_back({response->name + suffix, {source}});
        }
    }
    return result;
}

} // namespace earshot
