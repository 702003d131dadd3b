#pragma once

#include "io/bytes.hpp"
#include "jobs/engine.hpp"

namespace earshot {

struct OpenedResponse {
    std::string name;
    Impulse impulse;
    size_t arrival = 0;
    bool silent = false;
    EARSHOT_FIELDS(OpenedResponse, name, impulse, arrival, silent);
};

struct Opened {
    std::vector<OpenedResponse> responses;
    std::vector<std::string> warnings;
    EARSHOT_FIELDS(Opened, responses, warnings);
};

/// Reads a file: a response for each channel.
struct OpenJob {
    using Result = Opened;
    NamedFile file;

    Opened run(Engine& engine) const;
    EARSHOT_FIELDS(OpenJob, file);
};

enum class Example : uint8_t { Room, Comb };

inline constexpr Choices<Example, 2> exampleChoices{{
    {Example::Room, "room", "Loudspeakers in a room", "A stereo pair in a simulated living room."},
    {Example::Comb, "comb", "Comb filter", "The paper's example: an echo every 2.5 ms."},
}};

struct ExampleJob {
    using Result = Opened;
    Example example = Example::Room;

    Opened run(Engine& engine) const;
    EARSHOT_FIELDS(ExampleJob, example);
};

} // namespace earshot
