#include "shell/messages.hpp"

namespace earshot {

std::string capitalised(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = char(text[0] - 'a' + 'A');
    return text;
}

std::string sentence(const std::string& subject, std::string cause) {
    return (subject.empty() ? capitalised(std::move(cause)) : subject + ": " + cause) + ".";
}

} // namespace earshot
