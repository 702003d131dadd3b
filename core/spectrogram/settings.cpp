#include "spectrogram/settings.hpp"

namespace earshot::spectrogram {

Method Method::parse(std::string_view text) {
    const auto parts = split(text, ':');
    Method method{parseChoice(methodKinds, parts[0])};
    if (parts.size() == 2 && method.kind == MethodKind::Fixed) {
        method.windowMs = windowSetting.parse(parts[1]);
    } else if (parts.size() == 2 && method.kind == MethodKind::Entropy) {
        method.alpha = alphaSetting.parse(parts[1]);
    } else if (parts.size() > 1) {
        throw SettingError("only fixed:MS and entropy:ALPHA take a value");
    }
    return method;
}

std::string Method::label() const {
    if (kind == MethodKind::Fixed) return format("Fixed %.3g ms", windowMs);
    if (kind == MethodKind::Entropy) return alpha == 1 ? "By Shannon entropy" : format("By entropy, alpha %.2g", alpha);
    return describe(methodKinds, kind).label;
}

FieldTable fieldsOf(Method& method) {
    return {choiceField({1, "Method"}, method.kind, methodKinds),
            numberField({2, "Window", "The Hann window's length."}, method.windowMs, windowSetting)
                .onlyIf(method.kind == MethodKind::Fixed),
            numberField({3, "Alpha", "1 is Shannon's entropy. Smaller values give the quiet parts more say."},
                        method.alpha, alphaSetting)
                .onlyIf(method.kind == MethodKind::Entropy)};
}

} // namespace earshot::spectrogram
