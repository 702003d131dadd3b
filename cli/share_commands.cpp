#include "commands.hpp"
#include "document/refresh.hpp"
#include "files.hpp"
#include "input_reader.hpp"
#include "jobs/link_jobs.hpp"
#include "share/link_text.hpp"
#include "share/workspace_file.hpp"

#include <string>
#include <vector>

namespace earshot::cli {
namespace {

Snapshot gather(const Arguments& arguments, Use use, Engine& engine) {
    const SmoothingSettings smoothing = smoothingFrom(arguments);
    Snapshot snapshot = InputReader(arguments, use, smoothing, engine).readAll();
    snapshot.document.smoothing = smoothing;
    snapshot.document.note = singleLine(arguments.text("--note").value_or(snapshot.document.note));
    refresh(snapshot.document, engine);
    return snapshot;
}

ExitStatus makeLink(const Arguments& arguments) {
    std::string base = arguments.text("--base").value_or(EARSHOT_PUBLIC_URL);
    base = base.substr(0, base.find('#'));
    Engine engine;
    const LinkKind kind = arguments.has("--full") ? LinkKind::Full : LinkKind::Short;
    Snapshot snapshot{gather(arguments, kind == LinkKind::Short ? Use::Smoothed : Use::Other, engine).document};
    snapshot.document.reference.reset();
    snapshot.document.tabSettings = {};
    for (Response& response : snapshot.document.responses) {
        response.visible = response.visible && response.peak > 0;
        if (!response.visible) continue;
        // Whatever is named here is meant as a response.
        if (kind == LinkKind::Short && !response.decays()) response.role = Role::Response;
        if (!response.canBeSmoothed()) throw InputError(response.name + " is too long for a link. Use `earshot save`");
    }
    const Link link = ShareJob::of(std::move(snapshot), kind).run(engine);
    if (link.fragment.empty()) {
        throw InputError(format("the link would pass the %zu characters that a browser takes. Share fewer responses, "
                                "or a file from `earshot save`",
                                mostLinkCharacters));
    }
    if (base.empty())
        warn("the link", "it has no address, so it opens only when pasted into the app. Give one with --base");
    writeResult(arguments.text("-o"), pathsRead(arguments), asBytes(base + "#" + link.fragment + "\n"));
    return Success;
}

ExitStatus saveWorkspace(const Arguments& arguments) {
    if (!arguments.has("-o")) throw SettingError("name the output: -o FILE.earshot");
    Engine engine;
    writeResult(arguments.text("-o"), pathsRead(arguments), writeWorkspace(gather(arguments, Use::Other, engine)));
    return Success;
}

} // namespace

std::vector<Command> shareCommands() {
    const auto shared = joined({smoothingOptions(),
                                inputOptions(),
                                framingOptions(),
                                levelOptions(),
                                {{"--note", "TEXT", "A line for those who open it."}}});
    const std::vector<Option> link = {{"--base", "URL", "Where the app is hosted."},
                                      {"--full", "", "Carry the impulse responses, and not only the smoothed result."},
                                      {"-o", "FILE", "Where to write. Default: standard output."}};
    return {
        {"link", "INPUT...", "Print a link that shows the smoothed responses.", joined({link, shared}), makeLink},
        {"save", "INPUT...", "Write a workspace file, which holds the responses losslessly.",
         joined({{{"-o", "FILE", "Where to write, such as room.earshot."}}, shared}), saveWorkspace},
    };
}

} // namespace earshot::cli
