#pragma once

#include <string>

namespace earshot {

std::string capitalised(std::string text);

/// An error's cause as a sentence about `subject`, which may be empty.
std::string sentence(const std::string& subject, std::string cause);

} // namespace earshot
