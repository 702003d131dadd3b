#pragma once

#include "io/bytes.hpp"

#include <string>
#include <string_view>

namespace earshot {

/// The envelope of every link, of any version: letters and digits around a checksummed body.
struct LinkBody {
    uint8_t version;
    Bytes bytes;
};

/// The longest address that Firefox takes is 2^20 characters, and Chromium's is twice that.
constexpr size_t mostLinkCharacters = 1'000'000;

/// What follows the `#`.
std::string sealLink(const LinkBody& body);

/// The fragment of the link in `text`, without what mail and chat programs put into it. Empty if there is none.
std::string findFragment(std::string_view text);

/// Throws if the link was cut or altered. What follows its end is ignored.
LinkBody unsealLink(std::string_view text);

} // namespace earshot
