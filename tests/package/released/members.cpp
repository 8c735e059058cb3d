// This header and groups/group.h each declare a Members, so no file can have both.
#include <core/io/members.h>

static_assert(std::is_class_v<centrode::Members>);
