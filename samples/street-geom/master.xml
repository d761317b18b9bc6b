<?xml version="1.0" encoding="UTF-8"?>
<!-- The sources of street.geom, in metres. Level 0 shows blocks, level 1 bodies and roofs, level 2 windows and doors. -->
<geom version="1">
  <map symbol="road" prototype="road"/>
  <map symbol="House" prototype="box" label="house" colour="#ddd3c0"/>
  <map symbol="body" prototype="house-body"/>
  <map symbol="gable-roof" prototype="tiled-gable"/>
  <map symbol="hip-roof" prototype="tiled-hip"/>
  <map symbol="pent-roof" prototype="sheet-pent"/>
  <map symbol="Facade"/>
  <map symbol="window" prototype="window"/>
  <map symbol="door" prototype="door"/>
</geom>
