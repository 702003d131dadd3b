#pragma once

#include "io/bytes.hpp"
#include "jobs/engine.hpp"
#include "share/snapshot.hpp"

namespace earshot {

struct Opened {
    std::vector<Response> responses{};
    std::vector<std::string> warnings{};
    /// What a workspace file or a link holds, in place of `responses`.
    std::optional<Snapshot> snapshot{};

    EARSHOT_FIELDS(Opened, responses, warnings, snapshot);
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
