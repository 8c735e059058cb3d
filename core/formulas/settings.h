// A setting is a number of the document that a formula can set. Most are stored as they are. Others, such as
// a rail's offset, are derived from the sketch: see core/editing/derived_settings.h.
#pragma once

#include <functional>

#include "core/model/description.h"

namespace centrode {

struct StoredSetting {
    const SettingPath& path;
    Dimension dimension;
    Affects affects;
    double& value;
};

/// The mechanism need not be valid. The vertices of outlines and drawings are not among them.
void for_each_setting(Mechanism& mechanism, const std::function<void(const StoredSetting&)>& use);
/// For a use that changes nothing.
void for_each_setting(const Mechanism& mechanism, const std::function<void(const StoredSetting&)>& use);

/// Of a locked length, whichever way round its points are given.
SettingPath length_setting(const std::string& link, const NamePair& points);
bool is_length_setting(const SettingPath& path);

SettingPath driver_setting(Index driver, const SettingPath& rest);

/// "spring: free length"
std::string setting_label(const SettingPath& path);

}  // namespace centrode
