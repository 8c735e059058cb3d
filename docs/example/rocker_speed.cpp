// Prints one quantity of a document in its sketched pose: the speed of its link "rocker", unless another is
// named.
#include <core/centrode.h>

#include <iostream>

int main(int argc, char** argv) {
    try {
        const std::string quantity = argc > 2 ? argv[2] : "links.rocker.omega";
        const centrode::Snapshot pose = centrode::Model::open(argc > 1 ? argv[1] : "").solve();
        std::cout << pose[quantity] << ' ' << pose.results().unit(quantity) << '\n';
    } catch (const centrode::Error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
