// The keys of a document that hold pins, stops and layers.
#pragma once

#include "core/io/fields.h"
#include "core/model/materials.h"

namespace centrode {

Material read_material(Fields& fields);

std::vector<Pin> read_pins(Fields& document);

/// A stop stands among the joints.
bool is_stop(Fields& joint);
EndStop read_stop(Fields& joint);

/// The view's keys that say something of each link.
void read_link_views(Fields& view, std::vector<Link>& links);

Motor read_motor(Fields fields, const Driver& driver);

}  // namespace centrode
