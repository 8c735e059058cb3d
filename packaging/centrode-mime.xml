<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-centrode">
    <comment>Centrode mechanism</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.mech"/>
  </mime-type>
<mime-type type="application/x-linkage2">
    <comment>Linkage mechanism</comment>
    <glob pattern="*.linkage2"/>
  </mime-type>
</mime-info>
