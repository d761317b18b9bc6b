<?xml version="1.0" encoding="UTF-8"?>
<!-- Plastered walls on a plinth. The house's place picks the colour. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <parameter name="colour" default='(nth (random 7) (list "#f3e6c8" "#ecc98f" "#e2a98c" "#f6f1e7" "#bfd3d8" "#c9d4b0" "#e8c6c0"))'/>
  <label name="wall" colour="colour"/>
  <label name="plinth" colour="#a39d94"/>
  <let name="plinth">(min 0.55 height)</let>
  <use prototype="box" label="plinth">:length length :depth depth :height plinth</use>
  <use prototype="box" at="0 0 plinth" label="wall">:length length :depth depth :height (- height plinth)</use>
</shape>
