<?xml version="1.0" encoding="UTF-8"?>
<!-- Two slopes that meet at a ridge along x. -->
<shape version="1">
  <parameter name="length" default="1"/>
  <parameter name="depth" default="1"/>
  <parameter name="height" default="1"/>
  <label name="roof" colour="#b5533c"/>
  <label name="gable"/>
  <vertex>0 0 0</vertex>
  <vertex>length 0 0</vertex>
  <vertex>length depth 0</vertex>
  <vertex>0 depth 0</vertex>
  <vertex>0 (/ depth 2) height</vertex>
  <vertex>length (/ depth 2) height</vertex>
  <ring label="roof">1 2 6 5</ring>
  <ring label="roof">3 4 5 6</ring>
  <ring label="gable">2 3 6</ring>
  <ring label="gable">4 1 5</ring>
  <ring>4 3 2 1</ring>
</shape>
