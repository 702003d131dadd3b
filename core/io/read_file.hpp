#pragma once

#include "io/audio/raw_reader.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace earshot {

/// What the user has said about a file that does not say it itself.
struct FileHints {
    std::optional<double> rateHz{};
    std::optional<RawType> sampleType{};

    EARSHOT_FIELDS(FileHints, rateHz, sampleType);
};

/// What must be asked before a file can be read.
struct Question {
    /// One way to read it.
    struct Reading {
        /// None for text.
        std::optional<RawType> sampleType;
        size_t frames = 0;
        /// The least and the greatest sample of each of a few hundred stretches, relative to the peak.
        Samples outline;

        EARSHOT_FIELDS(Reading, sampleType, frames, outline);
    };

    /// The likeliest first. If there is only one, the question is the rate.
    std::vector<Reading> readings;

    EARSHOT_FIELDS(Question, readings);
};

struct Unanswered : InputError {
    explicit Unanswered(Question asked)
        : InputError("it does not say how its samples are to be read"), question(std::move(asked)) {}
    Question question;
};

/// Reads a file by its content. Whatever has samples has a rate and at least one of them, and all are finite.
/// Throws `Unanswered` if that takes a hint which was not given.
Decoded readFile(ByteView file, std::string_view name = {}, const FileHints& hints = {});

} // namespace earshot
