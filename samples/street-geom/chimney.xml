<?xml version="1.0" encoding="UTF-8"?>
<!-- A brick chimney with its cap. -->
<shape version="1">
  <parameter name="height"/>
  <label name="chimney" colour="#9c5b47"/>
  <label name="cap" colour="#6b6762"/>
  <use prototype="box" label="chimney">:length 0.7 :depth 0.55 :height height</use>
  <use prototype="box" at="-0.07 -0.07 height" label="cap">:length 0.84 :depth 0.69 :height 0.12</use>
</shape>
