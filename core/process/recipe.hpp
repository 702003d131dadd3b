#pragma once

#include "base/fields.hpp"
#include "base/setting.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earshot::process {

enum class Operation : uint8_t { Denoise, Centre, Separate };

inline constexpr Choices<Operation, 3> operations{{
    {Operation::Denoise, "denoise", "Reduce noise", "Takes steady hiss and hum out of a recording or a measurement."},
    {Operation::Centre, "center", "Centre", "Keeps or removes what left and right have in common, such as a voice."},
    {Operation::Separate, "separate", "Separate",
     "Splits a sound into layers that add up to it, from sudden to steady."},
}};

enum class MixMethod : uint8_t { Adaptive, Transience, Fixed, Switched };

/// The last is for noise reduction only.
inline constexpr Choices<MixMethod, 4> mixMethods{{
    {MixMethod::Adaptive, "adaptive", "Adaptive", "Five windows of 6 to 96 ms, each used where it does best."},
    {MixMethod::Transience, "transience", "By transience",
     "Three windows, with the shorter near onsets in each band (Lukin and Todd)."},
    {MixMethod::Fixed, "fixed", "Fixed window", "One window throughout, for comparison."},
    {MixMethod::Switched, "switched", "Switched", "A long window, and a short one around each detected event (Cappé)."},
}};

inline constexpr NumberSetting fixedWindowSetting{"the window", "ms", 1, 1000, 48};

/// Which resolutions are used where.
struct Resolving {
    MixMethod method = MixMethod::Adaptive;
    double windowMs = fixedWindowSetting.initial;

    /// Reads a key of `mixMethods`, or `fixed:MS`.
    static Resolving parse(std::string_view text);

    EARSHOT_FIELDS(Resolving, method, windowMs);
};

/// From the file's start.
struct Stretch {
    double fromSeconds = 0;
    double toSeconds = 0;

    /// Reads `FROM:TO`.
    static Stretch parse(std::string_view text);

    EARSHOT_FIELDS(Stretch, fromSeconds, toSeconds);
};

inline constexpr NumberSetting amountSetting{"the amount", "dB", 0, 60, 30};

struct DenoiseSettings {
    Resolving resolving{};
    /// Where there is noise alone.
    std::optional<Stretch> noise{};
    /// The most that anything is turned down.
    double amountDb = amountSetting.initial;

    EARSHOT_FIELDS(DenoiseSettings, resolving, noise, amountDb);
};

struct CentreSettings {
    Resolving resolving{};
    bool keep = true;

    EARSHOT_FIELDS(CentreSettings, resolving, keep);
};

inline constexpr NumberSetting jigsawAlphaSetting{"alpha", "", 0.1, 0.95, 0.5};
inline constexpr NumberSetting tileLengthSetting{"a tile's length", "ms", 20, 500, 93};
inline constexpr NumberSetting tileWidthSetting{"a tile's width", "Hz", 150, 8000, 690};
inline constexpr NumberSetting roundsSetting{"the number of rounds", "rounds", 1, 20, 8};

struct JigsawSettings {
    double alpha = jigsawAlphaSetting.initial;
    double tileMs = tileLengthSetting.initial;
    double tileHz = tileWidthSetting.initial;
    size_t rounds = size_t(roundsSetting.initial);
    bool refine = true;

    EARSHOT_FIELDS(JigsawSettings, alpha, tileMs, tileHz, rounds, refine);
};

/// An operation, with the settings of all, so that a user who tries another loses none.
struct Recipe {
    Operation operation = Operation::Denoise;
    DenoiseSettings denoise{};
    CentreSettings centre{};
    JigsawSettings jigsaw{};

    /// What it makes, in lower case. The first is its result.
    std::vector<std::string> partNames() const;
    /// Output length over input length.
    double ratio() const;

    EARSHOT_FIELDS(Recipe, operation, denoise, centre, jigsaw);
};

} // namespace earshot::process
