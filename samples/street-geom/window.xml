<?xml version="1.0" encoding="UTF-8"?>
<!-- A framed pane above a sill. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <label name="sill" colour="#d9d5cc"/>
  <use prototype="framed">:length length :depth depth :height height</use>
  <use prototype="box" at="-0.08 -0.08 -0.08" label="sill">:length (+ length 0.16) :depth (+ depth 0.08) :height 0.08</use>
</shape>
