// Prints the speed of a document's link "rocker" in its sketched pose.
#include <core/analysis/study.h>
#include <core/io/document.h>

#include <iostream>

int main(int argc, char** argv) {
    using namespace centrode;
    const auto motion = open_document(argc > 1 ? argv[1] : "").and_then([](const OpenedDocument& opened) {
        return Motion::of(opened.mechanism);
    });
    if (!motion) {
        std::cerr << motion.error().message << '\n';
        return 1;
    }
    const Study study(*motion);
    const Channel omega = study.catalogue().find("links.rocker.omega").value();
    std::cout << omega.read(study.sample(study.motion().sketched_position(), false)) << " rad/s\n";
}
