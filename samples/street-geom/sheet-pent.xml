<?xml version="1.0" encoding="UTF-8"?>
<!-- A pent roof of sheet metal that overhangs the walls. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <label name="roof" colour='(nth (random 2) (list "#7d8b96" "#6f948a"))'/>
  <label name="gable" colour="#c2a077"/>
  <let name="over">0.35</let>
  <let name="drop">(/ (* over height) depth)</let>
  <use prototype="pent-roof" label="gable">:length length :depth depth :height height</use>
  <repeat name="side" count="2">
    <let name="front">(- (* side 0.18) drop)</let>
    <let name="back">(+ (* side 0.18) height drop)</let>
    <vertex>-0.2 (- over) front</vertex>
    <vertex>(+ length 0.2) (- over) front</vertex>
    <vertex>(+ length 0.2) (+ depth over) back</vertex>
    <vertex>-0.2 (+ depth over) back</vertex>
  </repeat>
  <ring label="roof">4 3 2 1</ring>
  <ring label="roof">5 6 7 8</ring>
  <repeat name="i" count="4">
    <let name="next">(mod (+ i 1) 4)</let>
    <ring label="roof">(+ i 1) (+ next 1) (+ next 5) (+ i 5)</ring>
  </repeat>
</shape>
