<?xml version="1.0" encoding="UTF-8"?>
<!-- A box with its least corner at the origin. -->
<shape version="1">
  <parameter name="length" default="1"/>
  <parameter name="depth" default="1"/>
  <parameter name="height" default="1"/>
  <vertex>0 0 0</vertex>
  <vertex>length 0 0</vertex>
  <vertex>length depth 0</vertex>
  <vertex>0 depth 0</vertex>
  <vertex>0 0 height</vertex>
  <vertex>length 0 height</vertex>
  <vertex>length depth height</vertex>
  <vertex>0 depth height</vertex>
  <ring>4 3 2 1</ring>
  <ring>5 6 7 8</ring>
  <ring>1 2 6 5</ring>
  <ring>2 3 7 6</ring>
  <ring>3 4 8 7</ring>
  <ring>4 1 5 8</ring>
</shape>
