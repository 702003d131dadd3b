#include "base/text.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "inputs.hpp"
#include "steps.hpp"

#include <algorithm>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

namespace earshot::cli {
namespace {

std::string overview(const std::vector<Command>& commands) {
    std::string text = "Earshot shows impulse responses as the ear hears them.\n\n"
                       "Usage: earshot COMMAND INPUT... [OPTION...]\n\n";
    for (const Command& command : commands)
        text += format("  %-13s%s\n", command.name.c_str(), command.summary.c_str());
#ifdef __EMSCRIPTEN__
    text += "  serve        Serve the app to this computer.\n"; // node/serve.mjs runs it.
#endif
    return text + "\nRun `earshot COMMAND --help` for its options.\n"
                  "Exit status: 0 on success, 1 for input that cannot be used, 2 for a wrong call.\n";
}

bool asksForHelp(const std::string& word) { return word == "--help" || word == "-h"; }

ExitStatus print(const std::string& text) {
    writeStandardOutput(asBytes(text));
    return Success;
}

/// Refuses a file that `-o` may not name, before any work. The names within a folder are the command's to check.
void checkNamedOutput(const Command& command, const Arguments& arguments) {
    const auto path = arguments.text("-o");
    const bool takesFolder = std::any_of(command.options.begin(), command.options.end(), [](const Option& option) {
        return option.name == "-o" && option.value.ends_with("DIR/");
    });
    if (path && !(takesFolder && asFolder(*path))) FileWriter(pathsRead(arguments)).check(*path);
}

ExitStatus dispatch(std::span<const std::string> words) {
    std::vector<Command> commands = responseCommands();
    for (const auto& group : {measureCommands(),
                              sumCommands(),
                              roomCommands(),
                              {correctCommand(), spectrogramCommand()},
                              shareCommands(),
                              processCommands()})
        commands.insert(commands.end(), group.begin(), group.end());
    if (words.empty()) {
        std::fputs(overview(commands).c_str(), stderr);
        return WrongCall;
    }
    if (asksForHelp(words[0]) || words[0] == "help") return print(overview(commands));
    if (words[0] == "--version") return print("earshot " EARSHOT_VERSION "\n");
    const auto command =
        std::find_if(commands.begin(), commands.end(), [&](const auto& c) { return c.name == words[0]; });
    if (command == commands.end()) throw SettingError("there is no command " + words[0] + ". See `earshot --help`");
    if (std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"), asksForHelp)) {
        return print("Usage: earshot " + command->name + " " + command->inputs + " [OPTION...]\n\n" + command->summary +
                     "\n\n" + describeOptions(command->options));
    }
    setWrongCallHint(". See `earshot " + command->name + " --help`");
    const Arguments arguments(words.subspan(1), command->options);
    if (arguments.inputs().empty() != command->inputs.empty())
        throw SettingError(command->name + (command->inputs.empty() ? " takes no input" : " needs an input file"));
    checkNamedOutput(*command, arguments);
    return command->run(arguments);
}

} // namespace
} // namespace earshot::cli

#ifdef __EMSCRIPTEN__
// node/launch.mjs runs the steps, once `main` has returned.
extern "C" EMSCRIPTEN_KEEPALIVE bool runStep() { return earshot::cli::runNextStep(); }
extern "C" EMSCRIPTEN_KEEPALIVE int exitStatus() { return earshot::cli::statusOfSteps(); }
#endif

int main(int count, char** words) {
    using namespace earshot::cli;
    addStep([call = std::vector<std::string>(words + 1, words + count)] { return dispatch(call); });
#ifndef __EMSCRIPTEN__
    while (runNextStep()) {
    }
#endif
    return statusOfSteps();
}
