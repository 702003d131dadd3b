#include "io/analysers/ady_reader.hpp"

#include "io/limits.hpp"

#include <algorithm>
// RapidJSON 1.1.0 adds to a null pointer to find that its stack is empty, which Clang's UBSan reports.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#endif
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#ifdef __clang__
#pragma clang attribute pop
#endif
#include <string>
#include <vector>

namespace earshot {
namespace {

namespace rapidjson = RAPIDJSON_NAMESPACE;

/// Follows the JSON as it is parsed, and keeps `detectedChannels[].responseData.POSITION[]`.
/// The parser calls its methods by name.
class AdyHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, AdyHandler> {
public:
    std::vector<Measurement> measurements;

    bool StartObject() { return enter(); }
    bool StartArray() {
        if (isAt({"detectedChannels", "", "responseData", keys_.empty() ? "" : keys_.back()})) beginPosition();
        return enter();
    }
    bool Key(const char* text, rapidjson::SizeType length, bool /*copy*/) {
        keys_.back().assign(text, length);
        return true;
    }
    /// Numbers come here too, as they are written.
    bool String(const char* text, rapidjson::SizeType length, bool /*copy*/) {
        const std::string_view value(text, length);
        if (inSamples_) addSample(value);
        if (isAt({"detectedChannels", "", "commandId"})) channel_ = singleLine(value.substr(0, 40));
        return true;
    }
    bool Default() const { return !inSamples_; }
    bool EndArray(rapidjson::SizeType /*count*/) {
        if (inSamples_ && measurements.back().impulse.samples.empty()) measurements.pop_back();
        inSamples_ = false;
        keys_.pop_back();
        return true;
    }
    bool EndObject(rapidjson::SizeType /*count*/) {
        keys_.pop_back();
        if (isAt({"detectedChannels", ""})) nameChannel();
        return true;
    }

    /// A channel's name may come after its responses.
    void nameChannel() {
        for (; named_ < measurements.size(); ++named_)
            measurements[named_].part = std::string(trim(channel_ + " " + measurements[named_].part));
        channel_.clear();
    }
    bool inSamples() const { return inSamples_; }

private:
    bool enter() {
        constexpr size_t mostDepth = 32;
        keys_.emplace_back();
        return keys_.size() <= (inSamples_ ? 5 : mostDepth);
    }

    bool isAt(std::initializer_list<std::string_view> path) const {
        return std::equal(keys_.begin(), keys_.end(), path.begin(), path.end());
    }

    void beginPosition() {
        constexpr double rateHz = 48000;
        checkAudioSize(0, measurements.size() + 1);
        Measurement& measurement = measurements.emplace_back();
        measurement.impulse.rateHz = rateHz;
        const auto position = parseNumber(keys_.back());
        measurement.part = position ? format("%g", *position + 1) : singleLine(keys_.back().substr(0, 40));
        inSamples_ = true;
    }

    void addSample(std::string_view text) {
        const auto value = parseNumber(trim(text));
        if (!value) throw InputError("a sample of its responses is not a number. Save it again in the MultEQ Editor");
        checkAudioSize(double(++samples_), 1);
        measurements.back().impulse.samples.push_back(float(std::clamp(*value, -3e38, 3e38)));
    }

    /// The key at each depth, which is empty within an array.
    std::vector<std::string> keys_;
    std::string channel_;
    size_t named_ = 0;
    size_t samples_ = 0;
    bool inSamples_ = false;
};

} // namespace

bool isAdy(std::string_view text) { return trim(text).starts_with('{') && hasAny(text, {"\"detectedChannels\""}); }

Decoded readAdy(std::string_view text) {
    AdyHandler handler;
    rapidjson::MemoryStream stream(text.data(), text.size());
    const auto result = rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, handler);
    if (handler.inSamples()) handler.measurements.pop_back();
    handler.nameChannel();
    if (handler.measurements.empty()) {
        throw InputError(result.IsError()
                             ? "it is an Audyssey file, but cut off or damaged before its responses. Copy it again"
                             : "it is an Audyssey file without measurements. Save it after a calibration");
    }
    Decoded decoded{.measurements = std::move(handler.measurements)};
    if (result.IsError()) {
        decoded.warnings.push_back(
            format("it is cut off or damaged after response %zu. Only those before that were read",
                   decoded.measurements.size()));
    }
    return decoded;
}

} // namespace earshot
