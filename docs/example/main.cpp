#include <bidwright/bidwright.h>

#include <iostream>

namespace api = bidwright::api;

int main(int argc, char** argv) try {
    if (argc != 2) {
        std::cerr << "Usage: award FILE\n";
        return 2;
    }
    const auto competition = api::Competition::run(argv[1], {{"max-winners", "2"}});
    for (const api::AwardLine& line : competition.awards()) {
        std::cout << line.order << ": " << line.quantity << " from " << line.supplier << '\n';
    }
    std::cout << competition.quality() << '\n';

    // Two suppliers and three orders. The cheaper supplier has room for only two.
    api::AssignmentProblem problem(2, 3);
    for (int order = 0; order < 3; ++order) {
        problem.setBid(0, order, 10 + order, 1);
        problem.setBid(1, order, 20, 1);
    }
    problem.setCapacity(0, 2);
    std::cout << "Least cost: " << problem.solve().objective().value() << '\n';
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
