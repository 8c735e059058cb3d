#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/mechanism.h"

namespace centrode {

enum class LinkageKind { FourBar, SliderCrank, InvertedSliderCrank, QuickReturn };

struct LinkRole {
    Index link = 0;
    std::string name;  ///< "crank", "coupler", …
};

struct KnownLinkage {
    LinkageKind kind = LinkageKind::FourBar;
    std::vector<LinkRole> roles;  ///< Every moving link, in the textbook's order.
};

/// Which of the textbook's linkages the whole mechanism is, judged by its joints and its one driver.
std::optional<KnownLinkage> recognise(const Mechanism& mechanism);

}  // namespace centrode
