#pragma once

#include "io/bytes.hpp"
#include "jobs/engine.hpp"

namespace earshot {

struct OpenedResponse {
    std::string name;
    Impulse impulse;
    size_t arrival = 0;
    float peak = 0;
    /// Whether it looks like an impulse response, and not like a recording.
    bool decays = true;
    EARSHOT_FIELDS(OpenedResponse, name, impulse, arrival, peak, decays);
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

enum class Example : uint8_t { Room, Comb, Tone };

inline constexpr Choices<Example, 3> exampleChoices{{
    {Example::Room, "room", "Loudspeakers in a room", "A stereo pair in a simulated living room."},
    {Example::Comb, "comb", "Comb filter", "The paper's example: an echo every 2.5 ms."},
    {Example::Tone, "tone", "Tone onset",
     "Lukin and Todd's test for a spectrogram: a 1 kHz tone that starts within 2 ms."},
}};

struct ExampleJob {
    using Result = Opened;
    Example example = Example::Room;

    Opened run(Engine& engine) const;
    EARSHOT_FIELDS(ExampleJob, example);
};

} // namespace earshot
