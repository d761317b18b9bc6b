<?xml version="1.0" encoding="UTF-8"?>
<!-- A carriageway with a broken centre line, between pavements, and the plots on both sides. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <label name="carriageway" colour="#6c7178"/>
  <label name="pavement" colour="#c8c5bd"/>
  <label name="marking" colour="#f7f5ee"/>
  <parameter name="plot" default="15"/>
  <label name="lawn" colour="#9dbb7c"/>
  <let name="walk">(* depth 0.2)</let>
  <use prototype="box" at="0 walk 0" label="carriageway">:length length :depth (- depth walk walk) :height height</use>
  <repeat name="side" count="2">
    <use prototype="box" at="0 (* side (- depth walk)) 0" label="pavement">
      :length length :depth walk :height (+ height 0.12)
    </use>
    <use prototype="box" at="0 (if (zerop side) (- plot) depth) 0" label="lawn">:length length :depth plot :height height</use>
  </repeat>
  <let name="dashes">(min 2000 (max 1 (floor length 6)))</let>
  <let name="pitch">(/ length dashes)</let>
  <repeat name="i" count="dashes">
    <use prototype="rectangle" at="(* pitch (+ i 0.25)) (- (/ depth 2) 0.15) (+ height 0.03)" label="marking">
      :length (/ pitch 2) :depth 0.3
    </use>
  </repeat>
</shape>
