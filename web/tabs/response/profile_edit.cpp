#include "tabs/response/profile_edit.hpp"

#include <cmath>

namespace earshot::profile_edit {
namespace {

double nextStandard(double value, int direction, std::initializer_list<double> standards) {
    double next = value;
    for (const double standard : standards) {
        if (direction > 0 && standard > value) return standard;
        if (direction < 0 && standard < value) next = standard;
    }
    return next;
}

/// Three figures, so that the points' text says exactly what they are.
ProfilePoint tidied(ProfilePoint point) {
    const auto figures = [](double value) { return parseNumber(format("%.3g", value)).value_or(value); };
    return {figures(profilePointSetting.clamp(point.hz)),
            parseOctaves(octavesText(1 / bandsPerOctaveSetting.clamp(1 / point.octaves)))};
}

} // namespace

double rounded(double value) { return value < 3 ? std::round(10 * value) / 10 : std::round(value); }

Profile withKind(const Profile& current, ProfileKind kind) {
    if (kind == current.kind()) return current;
    return kind == ProfileKind::Custom ? Profile::custom(handles(current)) : Profile::standard(kind);
}

Profile stepped(const Profile& profile, int direction) {
    if (profile.kind() == ProfileKind::Octave) {
        return Profile::fractionalOctave(
            nextStandard(profile.bandsPerOctave(), direction, {1, 2, 3, 6, 12, 24, 48, 96}));
    }
    if (profile.kind() != ProfileKind::Cycles) return profile;
    const auto next = [&](double cycles) { return nextStandard(cycles, direction, {1, 2, 3, 5, 10, 15, 30, 60, 120}); };
    return Profile::cycles(next(profile.bassCycles()), next(profile.trebleCycles()));
}

std::vector<ProfilePoint> handles(const Profile& profile) {
    if (!profile.points().empty() && profile.kind() != ProfileKind::Variable) return profile.points();
    std::vector<ProfilePoint> points;
    for (const double hz : {30, 100, 300, 1000, 3000, 10000}) points.push_back(tidied({hz, profile.octaves(hz)}));
    return points;
}

Profile withHandleMoved(const Profile& profile, size_t index, ProfilePoint to) {
    std::vector<ProfilePoint> points = handles(profile);
    if (index >= points.size()) return profile;
    constexpr double leastRatio = 1.02;
    if (index > 0) to.hz = std::max(to.hz, points[index - 1].hz * leastRatio);
    if (index + 1 < points.size()) to.hz = std::min(to.hz, points[index + 1].hz / leastRatio);
    to = tidied(to);
    const bool inOrder =
        (index == 0 || to.hz > points[index - 1].hz) && (index + 1 == points.size() || to.hz < points[index + 1].hz);
    points[index] = {inOrder ? to.hz : points[index].hz, to.octaves};
    return Profile::custom(std::move(points));
}

Profile withHandleAdded(const Profile& profile, ProfilePoint point) {
    std::vector<ProfilePoint> points = handles(profile);
    if (points.size() == Profile::mostPoints) return profile;
    point = tidied(point);
    std::erase_if(points, [&](const ProfilePoint& other) { return other.hz == point.hz; });
    points.push_back(point);
    return Profile::custom(std::move(points));
}

Profile withHandleRemoved(const Profile& profile, size_t index) {
    std::vector<ProfilePoint> points = handles(profile);
    if (points.size() == 1 || index >= points.size()) return profile;
    points.erase(points.begin() + ptrdiff_t(index));
    return Profile::custom(std::move(points));
}

std::string pointsText(const Profile& profile) {
    std::string text;
    for (const ProfilePoint& point : profile.points()) {
        text += format("%s%g=", text.empty() ? "" : ",", point.hz) + octavesText(point.octaves);
    }
    return text;
}

} // namespace earshot::profile_edit
