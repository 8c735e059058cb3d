<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.centrode.Centrode</id>
  <name>Centrode</name>
  <summary>Design planar mechanisms</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>
      Sketch a linkage with the mouse and turn its crank: coupler curves, instant centers, velocity and acceleration
      polygons, mechanical advantage and forces follow live. Export figures, tables and a report.
    </p>
  </description>
  <launchable type="desktop-id">centrode.desktop</launchable>
  <provides>
    <binary>centrode</binary>
    <mediatype>application/x-centrode</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
