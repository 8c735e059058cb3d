#pragma once

#include <functional>

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

/// A number that is not stored, but read from the sketch and set by an edit of it.
struct DerivedSetting {
    Dimension dimension;
    double value;
    std::function<Result<void>(Mechanism&, double)> set;
};

/// Nothing where a valid mechanism has no such number. The paths are:
///   links, LINK, points, POINT, distance or angle     a link's third or later point, in its frame
///   links, LINK, center, distance or angle            its mass center, likewise
///   joints, JOINT, offset or angle                    a rail on the ground
///   joints, JOINT, radius                             a curved slot or a rolling wheel
///   drivers, INDEX, law, from, to or period           a motion back and forth; any other law has only "from"
std::optional<DerivedSetting> derived_setting(const Mechanism& mechanism, const SettingPath& path);

}  // namespace centrode
