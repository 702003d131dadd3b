#pragma once

#include "base/text.hpp"
#include "files.hpp"

#include <string>
#include <unistd.h>

namespace earshot::cli {

/// A bar on standard error, if that is a terminal. It clears itself away.
class ProgressBar {
public:
    ProgressBar() = default;
    ~ProgressBar() { put("\r" + std::string(width + 7, ' ') + "\r"); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(double fraction) const {
        const auto filled = size_t(fraction * width);
        put("\r[" + std::string(filled, '#') + std::string(width - filled, ' ') + format("] %3.0f%%", 100 * fraction));
    }

private:
    static constexpr size_t width = 40;

    void put(const std::string& text) const {
        if (onTerminal_) static_cast<void>(write(STDERR_FILENO, text.data(), text.size()) < 0);
    }

    bool onTerminal_ = isTerminal(STDERR_FILENO);
};

} // namespace earshot::cli
