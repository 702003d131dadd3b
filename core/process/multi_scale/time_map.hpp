#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace earshot::process {

/// Which input sample each output sample of a stretch comes from.
///
/// Each attack lands where the ratio puts it, and is not stretched itself. The sound between attacks makes up for that.
class TimeMap {
public:
    /// Time runs at its own pace from `before` samples ahead of each attack to `after` samples past it, if there is
    /// room.
    TimeMap(double ratio, const std::vector<size_t>& attacks, double before, double after);

    int64_t inputAt(int64_t output) const;
    bool holdsAttack(int64_t output) const;

private:
    struct Knot {
        double output;
        double input;
    };

    /// Of the first knot after that output sample.
    size_t nextKnot(int64_t output) const;

    double ratio_;
    /// Two for each attack.
    std::vector<Knot> knots_;
};

} // namespace earshot::process
