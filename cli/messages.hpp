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

} // namespace earshot::cli
