<?xml version="1.0" encoding="UTF-8"?>
<!-- For a grammar that names no geom: a symbol is drawn as the prototype of its name, any other terminal as a box. -->
<geom version="1">
  <map symbol="box" prototype="box"/>
  <map symbol="cone" prototype="cone"/>
  <map symbol="cylinder" prototype="cylinder"/>
  <map symbol="gable-roof" prototype="gable-roof"/>
  <map symbol="hip-roof" prototype="hip-roof"/>
  <map symbol="panel" prototype="panel"/>
  <map symbol="pent-roof" prototype="pent-roof"/>
  <map symbol="prism" prototype="prism"/>
  <map symbol="pyramid" prototype="pyramid"/>
  <map symbol="rectangle" prototype="rectangle"/>
  <map symbol="tube" prototype="tube"/>
  <map symbol="*" prototype="box"/>
</geom>
