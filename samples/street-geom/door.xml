<?xml version="1.0" encoding="UTF-8"?>
<!-- A framed leaf under a canopy. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <parameter name="colour" default='(nth (random 4) (list "#7a2f2b" "#2f5546" "#2e4668" "#6b4a2f"))'/>
  <label name="canopy" colour="#6b6762"/>
  <use prototype="framed">:length length :depth depth :height height :pane colour</use>
  <use prototype="pent-roof" at="-0.2 -0.5 height" label="canopy">:length (+ length 0.4) :depth (+ depth 0.5) :height 0.25</use>
</shape>
