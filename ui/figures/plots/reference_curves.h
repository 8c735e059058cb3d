// The curves of earlier designs, which stay on the plots for comparison.
#pragma once

#include "ui/figures/plots/plot_data.h"

namespace centrode {

struct ReferenceStudy {
    std::string name;
    std::shared_ptr<const Study> study;
};

/// Solves a document's references, and again only when they or the measures have changed.
class ReferenceStudies {
public:
    /// Those that cannot move are left out.
    const std::vector<ReferenceStudy>& of(const Mechanism& document);

private:
    std::vector<ReferenceDesign> designs_;
    std::vector<NamedFormula> measures_;
    Units units_;
    double duration_ = 0;  ///< Of a free motion.
    std::vector<ReferenceStudy> studies_;
};

/// Whether the two have the same parts, with the same sizes and loads.
bool is_same_design(const Mechanism& a, const Mechanism& b);

/// The name under which the design is kept as a reference, or else "present design".
std::string design_name(const Study& study, std::span<const ReferenceStudy> references);

/// For a plot of these channels, against the position if `against` is empty. The axes grow to hold the
/// curves.
void add_reference_curves(PlotData& plot, const Study& study, const std::vector<Channel>& channels,
                          const std::string& against, std::span<const ReferenceStudy> references);

}  // namespace centrode
