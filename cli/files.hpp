#pragma once

#include "io/bytes.hpp"

#include <optional>
#include <set>

namespace earshot::cli {

Bytes readWholeFile(const std::string& path);
bool isTerminal(int descriptor);
bool exists(const std::string& path);
bool isDirectory(const std::string& path);
/// With a slash at its end, if `path` names a folder or ends in one.
std::optional<std::string> asFolder(const std::string& path);
void makeDirectories(const std::string& path);
void writeStandardOutput(ByteView bytes);
/// To the file if one is named, and otherwise to standard output.
void writeResult(const std::optional<std::string>& path, const std::vector<std::string>& inputs, ByteView bytes);

/// Writes each file whole or not at all, and never over an input or over its own earlier output.
class FileWriter {
public:
    explicit FileWriter(const std::vector<std::string>& inputs);
    void write(const std::string& path, ByteView bytes);

private:
    std::string partialName_;
    std::set<std::string> inputs_;
    std::set<std::string> written_;
};

} // namespace earshot::cli
