#include "shell/export_plan.hpp"

namespace earshot {

std::vector<const Response*> ExportPlan::responses(const Document& document, std::optional<ResponseId> selected) const {
    if (scope == ExportScope::Visible) return document.visible();
    const Response* response = document.find(selected);
    return response != nullptr ? std::vector{response} : std::vector<const Response*>{};
}

bool ExportPlan::isOfRecording(const Document& document, std::optional<ResponseId> selected) const {
    const Response* response = document.find(selected);
    return response != nullptr && !response->decays() && scope == ExportScope::Selected &&
           settings.format == FileFormat::Wav;
}

ExportJob ExportPlan::job(const Document& document, std::optional<ResponseId> selected) const {
    ExportJob result;
    result.settings = settings;
    if (const Response* sound = document.find(selected); isOfRecording(document, selected)) {
        ExportItem& item = result.items.emplace_back(ExportItem{sound->name, {}});
        for (const Response* channel : document.channelsOf(*sound)) item.sources.push_back(channel->sampleSource());
        if (item.sources.size() == 2) item.name = pairName(item.name);
        result.settings.trim = {};
        return result;
    }
    if (smoothed) result.smoothing = document.smoothing;
    const bool audio = settings.format == FileFormat::Wav;
    std::string suffix = smoothed ? " smoothed" : " raw";
    if (const Response* reference = document.find(document.reference); reference != nullptr && !audio) {
        result.reference = reference->source();
        suffix = " minus " + reference->name + suffix;
    }
    for (const Response* response : responses(document, selected)) {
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
