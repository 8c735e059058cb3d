#include "tests/support/fixtures.h"

namespace centrode {

Mechanism jansen_legs(Index count) {
    const Mechanism leg = load_case("forces/jansen");
    const Study study = study_of(leg);
    Mechanism all = leg;
    all.points.resize(2);
    all.links.resize(2);
    all.links[1].points.resize(1);
    all.loads.clear();
    for (Index number = 0; number < count; ++number) {
        const auto own = [&](const std::string& name) {
            return name == "Z" ? name : name + std::to_string(number + 1);
        };
        const Pose pose = study.pose(study.motion().sketched_position() +
                                     full_turn * static_cast<double>(number) / static_cast<double>(count));
        for (Index point = 2; point < leg.points.size(); ++point) {
            all.points.push_back({own(leg.points[point].name), pose.point(point).position});
        }
        all.links[1].points.push_back(own("A"));
        for (Link link : std::span(leg.links).subspan(2)) {
            link.name = own(link.name);
            std::ranges::transform(link.points, link.points.begin(), own);
            all.links.push_back(std::move(link));
        }
        Force push = std::get<Force>(leg.loads[0]);
        for (std::string* name : {&push.name, &push.link, &push.point}) {
            *name = own(*name);
        }
        all.loads.emplace_back(push);
    }
    return all;
}

}  // namespace centrode
