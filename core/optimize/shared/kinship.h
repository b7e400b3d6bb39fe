#pragma once

#include <functional>
#include <numeric>
#include <span>
#include <vector>

// How alike the members of a small population are. `genesOf` gives a member's gene for each order.
namespace bidwright::optimize {

inline int differentGenes(std::span<const int> one, std::span<const int> other) {
    return std::transform_reduce(one.begin(), one.end(), other.begin(), 0, std::plus{},
                                 std::not_equal_to{});
}

/// The paper's (7): the first other member with the fewest equal genes, or with the most. A member
/// that is alone is its own mate.
template <typename Member, typename GenesOf>
int mateAmong(const std::vector<Member>& members, GenesOf genesOf, int parent, bool outbreeding) {
    int mate = parent;
    int record = 0;
    for (int other = 0; other < std::ssize(members); ++other) {
        const int distance = differentGenes(std::invoke(genesOf, members[parent]),
                                            std::invoke(genesOf, members[other]));
        if (other != parent &&
            (mate == parent || (outbreeding ? distance > record : distance < record))) {
            mate = other;
            record = distance;
        }
    }
    return mate;
}

/// The mean share of genes in which two members differ.
template <typename Member, typename GenesOf>
double diversityOf(const std::vector<Member>& members, GenesOf genesOf) {
    double different = 0;
    double compared = 0;
    for (std::size_t one = 0; one < members.size(); ++one) {
        const std::span<const int> genes = std::invoke(genesOf, members[one]);
        for (std::size_t other = 0; other < one; ++other) {
            different += differentGenes(genes, std::invoke(genesOf, members[other]));
            compared += static_cast<double>(genes.size());
        }
    }
    return compared > 0 ? different / compared : 0;
}

} // namespace bidwright::optimize
