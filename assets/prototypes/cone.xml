<?xml version="1.0" encoding="UTF-8"?>
<!-- A cone round the z axis, pointed unless it has a top diameter. -->
<shape version="1">
  <parameter name="diameter" default="1"/>
  <parameter name="height" default="1"/>
  <parameter name="topDiameter" default="0"/>
  <use prototype="tube">:diameter diameter :height height :bore 0 :topDiameter topDiameter</use>
</shape>
