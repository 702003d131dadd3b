#include "files.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/limits.hpp"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <optional>
#include <random>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
EM_JS(bool, nodeSaysTerminal, (int descriptor), { return require("tty").isatty(descriptor); })
#endif

namespace earshot::cli {
namespace {

using Status = struct stat;

std::optional<Status> statusOf(const std::string& path) {
    Status status{};
    return stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

/// The same for every name of one file, links included. Size and time guard against truncated inode numbers.
std::string identity(const Status& status) {
    return format("%llx %llx %llx %llx", static_cast<unsigned long long>(status.st_dev),
                  static_cast<unsigned long long>(status.st_ino), static_cast<unsigned long long>(status.st_size),
                  static_cast<unsigned long long>(status.st_mtime));
}

uint32_t randomWord() {
#ifdef __EMSCRIPTEN__
    return uint32_t(emscripten_random() * 0x1p31F); // The random device takes 10 ms to load Node's cryptography.
#else
    return std::random_device()();
#endif
}

std::string systemCause() { return lowerCase(std::strerror(errno)); }

class Descriptor {
public:
    Descriptor(const std::string& path, int flags) : number_(open(path.c_str(), flags, 0666)) {}
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int number() const { return number_; }

private:
    int number_;
};

bool writeAll(int descriptor, ByteView bytes) {
    while (!bytes.empty() && descriptor >= 0) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EAGAIN && errno != EINTR) return false;
        if (count > 0) bytes = bytes.subspan(size_t(count));
    }
    return descriptor >= 0;
}

} // namespace

Bytes readWholeFile(const std::string& path) {
    const auto status = statusOf(path);
    if (!status) throw InputError("it cannot be read: " + systemCause());
    if (S_ISDIR(status->st_mode)) throw InputError("it is a folder. Name the files in it");
    if (!S_ISREG(status->st_mode)) throw InputError("it is not a plain file. Save it to one first");
    checkFileSize(double(status->st_size));
    const Descriptor file(path, O_RDONLY);
    if (file.number() < 0) throw InputError("it cannot be read: " + systemCause());
    Bytes bytes(size_t(status->st_size));
    for (size_t done = 0; done < bytes.size();) {
        const ssize_t count = read(file.number(), &bytes[done], bytes.size() - done);
        if (count < 0) throw InputError("it cannot be read: " + systemCause());
        if (count == 0) bytes.resize(done);
        done += size_t(count);
    }
    return bytes;
}

void writeResult(const std::optional<std::string>& path, const std::vector<std::string>& inputs, ByteView bytes) {
    path ? FileWriter(inputs).write(*path, bytes) : writeStandardOutput(bytes);
}

bool isTerminal(int descriptor) {
#ifdef __EMSCRIPTEN__
    // Emscripten's own takes every standard stream for one.
    return nodeSaysTerminal(descriptor);
#else
    return isatty(descriptor) != 0;
#endif
}

bool exists(const std::string& path) { return statusOf(path).has_value(); }

bool isDirectory(const std::string& path) {
    const auto status = statusOf(path);
    return status && S_ISDIR(status->st_mode);
}

std::optional<std::string> asFolder(const std::string& path) {
    if (path.ends_with('/')) return path;
    return isDirectory(path) ? std::optional(path + "/") : std::nullopt;
}

void makeDirectories(const std::string& path) {
    for (size_t end = path.find('/', 1); end != std::string::npos; end = path.find('/', end + 1)) {
        const std::string folder = path.substr(0, end);
        if (!isDirectory(folder) && mkdir(folder.c_str(), 0777) != 0) {
            throw InputError("the folder " + folder + " cannot be made: " + systemCause());
        }
    }
}

void writeStandardOutput(ByteView bytes) {
    // A reader that has seen enough, like `head`, is no error.
    if (!writeAll(STDOUT_FILENO, bytes) && errno != EPIPE) throw InputError("the output failed: " + systemCause());
}

FileWriter::FileWriter(const std::vector<std::string>& inputs) : partialName_(format(".earshot-%08x", randomWord())) {
    for (const std::string& input : inputs) {
        if (const auto status = statusOf(input)) inputs_.insert(identity(*status));
    }
}

void FileWriter::write(const std::string& path, ByteView bytes) {
    const auto existing = statusOf(path);
    if (existing && inputs_.contains(identity(*existing))) {
        throw SettingError(path + " is an input, and is never replaced. Choose another output");
    }
    if (existing && !S_ISREG(existing->st_mode))
        throw SettingError(path + " is not a plain file. Choose another output");
    if (existing && written_.contains(identity(*existing))) {
        throw InputError(path + " was just written, for another input or output of the same name. Rename one of them");
    }
    const std::string partial = path.substr(0, path.rfind('/') + 1) + partialName_;
    const bool whole = writeAll(Descriptor(partial, O_WRONLY | O_CREAT | O_EXCL).number(), bytes);
    if (whole && rename(partial.c_str(), path.c_str()) == 0) {
        if (const auto status = statusOf(path)) written_.insert(identity(*status));
        return;
    }
    const std::string cause = systemCause();
    unlink(partial.c_str());
    throw InputError(path + " cannot be written: " + cause);
}

} // namespace earshot::cli
