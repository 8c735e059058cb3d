"""Audits a file of parts with ezdxf, and prints what it holds as JSON."""

import itertools
import json
import sys

import ezdxf
from ezdxf import bbox

document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
spans, radii, boxes, entities = {}, set(), [], []
for entity in document.modelspace():
    if entity.dxftype() != "TEXT":
        entities.append(entity)
        continue
    # A part ends with its name, and its last cut is its outline.
    cuts = [each for each in entities if each.dxf.layer == "CUT"]
    holes = [each.dxf for each in cuts[:-1] if each.dxftype() == "CIRCLE"]
    radii.update(round(hole.radius, 6) for hole in holes)
    pairs = itertools.combinations(holes, 2)
    spans[entity.dxf.text] = [round(a.center.distance(b.center), 6) for a, b in pairs]
    boxes.append(bbox.extents(entities))
    entities = []


def overlap(a, b):
    return all(a.extmin[i] < b.extmax[i] and b.extmin[i] < a.extmax[i] for i in (0, 1))


summary = {
    "faults": len(audit.errors) + len(audit.fixes),
    "units": document.header.get("$INSUNITS"),
    "overlaps": sum(overlap(a, b) for a, b in itertools.combinations(boxes, 2)),
    "radii": sorted(radii),
    "spans": spans,
}
print(json.dumps(summary))
