<?xml version="1.0" encoding="UTF-8"?>
<!-- A flat rectangle that faces up. -->
<shape version="1">
  <parameter name="length" default="1"/>
  <parameter name="depth" default="1"/>
  <vertex>0 0 0</vertex>
  <vertex>length 0 0</vertex>
  <vertex>length depth 0</vertex>
  <vertex>0 depth 0</vertex>
  <ring>1 2 3 4</ring>
</shape>
