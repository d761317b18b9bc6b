<?xml version="1.0" encoding="UTF-8"?>
<!-- A hip roof on projecting eaves. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <label name="roof" colour='(nth (random 3) (list "#5f6b78" "#a8503c" "#7a5247"))'/>
  <label name="eaves" colour="#f6f3ec"/>
  <let name="long">(+ length 0.6)</let>
  <let name="deep">(+ depth 0.6)</let>
  <use prototype="box" at="-0.3 -0.3 0" label="eaves">:length long :depth deep :height 0.18</use>
  <use prototype="hip-roof" at="-0.3 -0.3 0.18" label="roof">
    :length long :depth deep :height height :hip (* 0.36 (min long deep))
  </use>
  <use prototype="chimney" at="(- (/ length 2) 0.35) (* depth 0.57) (* height 0.4)">:height (+ (* height 0.6) 0.7)</use>
</shape>
