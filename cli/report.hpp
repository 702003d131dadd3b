#pragma once

#include "base/error.hpp"

#include <cstdio>
#include <string>

namespace earshot::cli {

enum ExitStatus : int { Success = 0, UnusableInput = 1, WrongCall = 2 };

inline void report(const std::string& message) { std::fputs(("earshot: " + message + ".\n").c_str(), stderr); }

inline void warn(const std::string& subject, const std::string& message) {
    report("warning: " + subject + ": " + message);
}

/// Runs `work`, and puts the file's name in front of what it says about bad input.
template <class Work> auto about(const std::string& path, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(path + ": " + error.what());
    }
}

} // namespace earshot::cli
