#include "core/model/usual_design.h"

namespace centrode {

DesignBrief usual_design(const Units& units) {
    DesignBrief design;
    if (units.imperial()) {
        constexpr double inch = 0.0254;
        design.quick_return.length = 4 * inch;
        design.function.frame = 4 * inch;
        design.tolerance.usual = 0.005 * inch;
    }
    return design;
}

void set_units(Mechanism& mechanism, const Units& units) {
    const DesignBrief before = usual_design(mechanism.units);
    const DesignBrief after = usual_design(units);
    const auto renew = [&](auto task) {
        if (mechanism.design.*task == before.*task) {
            mechanism.design.*task = after.*task;
        }
    };
    renew(&DesignBrief::quick_return);
    renew(&DesignBrief::function);
    renew(&DesignBrief::tolerance);
    mechanism.units = units;
}

}  // namespace centrode
