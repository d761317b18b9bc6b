<?xml version="1.0" encoding="UTF-8"?>
<!-- A pyramid on a rectangle. -->
<shape version="1">
  <parameter name="length" default="1"/>
  <parameter name="depth" default="1"/>
  <parameter name="height" default="1"/>
  <vertex>0 0 0</vertex>
  <vertex>length 0 0</vertex>
  <vertex>length depth 0</vertex>
  <vertex>0 depth 0</vertex>
  <vertex>(/ length 2) (/ depth 2) height</vertex>
  <ring>4 3 2 1</ring>
  <ring>1 2 5</ring>
  <ring>2 3 5</ring>
  <ring>3 4 5</ring>
  <ring>4 1 5</ring>
</shape>
