<?xml version="1.0" encoding="UTF-8"?>
<!-- An upright rectangle that faces the front, towards -y. -->
<shape version="1">
  <parameter name="length" default="1"/>
  <parameter name="height" default="1"/>
  <vertex>0 0 0</vertex>
  <vertex>length 0 0</vertex>
  <vertex>length 0 height</vertex>
  <vertex>0 0 height</vertex>
  <ring>1 2 3 4</ring>
</shape>
