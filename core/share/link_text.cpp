#include "share/link_text.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/crc32.hpp"

#include <optional>

namespace earshot {
namespace {

/// No punctuation, which chat programs take for markup or for the link's end.
constexpr std::string_view linkAlphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
constexpr std::string_view linkMark = "es";
constexpr size_t groupBytes = 8;
constexpr size_t groupLetters = 11;
/// The version, and three bytes of length.
constexpr size_t linkHeadBytes = 4;
constexpr size_t checksumBytes = 4;

size_t groupsFor(size_t bodyBytes) { return (linkHeadBytes + bodyBytes + checksumBytes + groupBytes - 1) / groupBytes; }

[[noreturn]] void refuseAltered() {
    throw InputError(
        "the link was altered on its way, and was not opened. Ask for it again, or for the workspace file");
}

void appendGroup(Bytes& bytes, std::string_view letters) {
    uint64_t value = 0;
    for (const char letter : letters) {
        if (__builtin_mul_overflow(value, linkAlphabet.size(), &value) ||
            __builtin_add_overflow(value, linkAlphabet.find(letter), &value)) {
            refuseAltered();
        }
    }
    appendLittleEndian(bytes, value, groupBytes);
}

int hexDigit(char letter) { return int(std::string_view("0123456789abcdef").find(char(letter | 0x20))); }

} // namespace

std::string sealLink(const LinkBody& body) {
    Bytes bytes = {body.version};
    appendLittleEndian(bytes, body.bytes.size(), linkHeadBytes - 1);
    append(bytes, body.bytes);
    bytes.resize(groupsFor(body.bytes.size()) * groupBytes - checksumBytes);
    appendLittleEndian(bytes, crc32(bytes), checksumBytes);
    std::string text(linkMark);
    for (size_t at = 0; at < bytes.size(); at += groupBytes) {
        uint64_t value = readUnsigned(&bytes[at], groupBytes, ByteOrder::Little);
        text.resize(text.size() + groupLetters);
        for (size_t i = 1; i <= groupLetters; ++i, value /= linkAlphabet.size()) {
            text[text.size() - i] = linkAlphabet[value % linkAlphabet.size()];
        }
    }
    return text;
}

std::string findFragment(std::string_view text) {
    std::optional<std::string> fragment;
    for (size_t at = 0; at < text.size(); ++at) {
        char letter = text[at];
        if (letter == '%' && at + 2 < text.size() && hexDigit(text[at + 1]) >= 0 && hexDigit(text[at + 2]) >= 0) {
            letter = char(16 * hexDigit(text[at + 1]) + hexDigit(text[at + 2]));
            at += 2;
        }
        if (letter == '#' && !fragment) fragment.emplace();
        if (!fragment || linkAlphabet.find(letter) == std::string_view::npos) continue;
        *fragment += letter;
        if (fragment->size() <= linkMark.size() && !linkMark.starts_with(*fragment)) fragment.reset();
        if (fragment && fragment->size() > mostLinkCharacters) break;
    }
    return fragment.value_or("");
}

LinkBody unsealLink(std::string_view text) {
    const std::string fragment = findFragment(text);
    if (fragment.size() < linkMark.size() + groupLetters) {
        throw InputError("the link was cut off, or is not Earshot's: it has no result after its #. Copy all of it");
    }
    const std::string_view letters = std::string_view(fragment).substr(linkMark.size());
    Bytes bytes;
    appendGroup(bytes, letters.substr(0, groupLetters));
    const auto bodyBytes = size_t(readUnsigned(&bytes[1], linkHeadBytes - 1, ByteOrder::Little));
    const size_t wanted = groupsFor(bodyBytes) * groupLetters;
    if (wanted > mostLinkCharacters) refuseAltered();
    if (letters.size() < wanted) {
        throw InputError(
            format("the link was cut off: %zu of its characters are missing. Copy all of it, or ask for the "
                   "workspace file",
                   wanted - letters.size()));
    }
    for (size_t at = groupLetters; at < wanted; at += groupLetters)
        appendGroup(bytes, letters.substr(at, groupLetters));
    const ByteView covered = ByteView(bytes).first(bytes.size() - checksumBytes);
    if (crc32(covered) != readUnsigned(&bytes[covered.size()], checksumBytes, ByteOrder::Little)) refuseAltered();
    const ByteView body = covered.subspan(linkHeadBytes, bodyBytes);
    return {bytes[0], {body.begin(), body.end()}};
}

} // namespace earshot
