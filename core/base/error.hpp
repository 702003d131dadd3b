#pragma once

#include <stdexcept>

namespace earshot {

/// The data cannot be used. The message names the cause and the way out.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A setting is misspelt or out of range, whatever the data.
struct SettingError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace earshot
