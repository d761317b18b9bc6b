<?xml version="1.0" encoding="UTF-8"?>
<!-- A gable roof whose slopes overhang the walls. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <label name="roof" colour='(nth (random 3) (list "#b5533c" "#c4683f" "#8f4a3c"))'/>
  <label name="gable" colour="#efe9dc"/>
  <let name="over">0.35</let>
  <let name="drop">(/ (* 2 over height) depth)</let>
  <use prototype="gable-roof" label="gable">:length length :depth depth :height height</use>
  <!-- The covering: a chevron at each end, and the faces between them. -->
  <repeat name="end" count="2">
    <let name="x">(if (zerop end) -0.2 (+ length 0.2))</let>
    <vertex>x (- over) (- drop)</vertex>
    <vertex>x (/ depth 2) height</vertex>
    <vertex>x (+ depth over) (- drop)</vertex>
    <vertex>x (+ depth over) (- 0.2 drop)</vertex>
    <vertex>x (/ depth 2) (+ height 0.2)</vertex>
    <vertex>x (- over) (- 0.2 drop)</vertex>
  </repeat>
  <ring label="roof">(range 6 1)</ring>
  <ring label="roof">(range 7 12)</ring>
  <repeat name="i" count="6">
    <let name="next">(mod (+ i 1) 6)</let>
    <ring label="roof">(+ i 1) (+ next 1) (+ next 7) (+ i 7)</ring>
  </repeat>
  <use prototype="chimney" at="(* length (+ 0.2 (random 0.5))) (* depth 0.56) (* height 0.5)">
    :height (+ (* height 0.5) 0.8)
  </use>
</shape>
