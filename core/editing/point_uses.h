#pragma once

#include <set>

#include "core/model/references.h"

namespace centrode {

/// A visitor that collects the points which parts refer to.
struct PointUses {
    std::set<std::string> points;

    void link(const std::string& /*name*/) const {}
    void point(const std::string& name, const std::string& /*on_link*/) { points.insert(name); }
};

}  // namespace centrode
