<?xml version="1.0" encoding="UTF-8"?>
<!-- A tube round the z axis. Without a bore it is solid; with a smaller top diameter it tapers. -->
<shape version="1">
  <parameter name="diameter" default="1"/>
  <parameter name="height" default="1"/>
  <parameter name="bore" default="(/ diameter 2)"/>
  <parameter name="topDiameter" default="diameter"/>
  <parameter name="sides" default="32"/>
  <!-- Four circles: the outside at the foot and at the top, then the bore at the foot and at the top. -->
  <repeat name="circle" count="4">
    <let name="radius">(/ (nth circle (list diameter topDiameter bore bore)) 2)</let>
    <repeat name="i" count="sides">
      <let name="angle">(/ (* 2 pi i) sides)</let>
      <vertex>(* radius (cos angle)) (* radius (sin angle)) (if (oddp circle) height 0)</vertex>
    </repeat>
  </repeat>
  <let name="corner">(lambda (circle i) (+ (* circle sides) (mod i sides) 1))</let>
  <ring>(range sides 1) <hole>(range (+ (* 2 sides) 1) (* 3 sides))</hole></ring>
  <ring>(range (+ sides 1) (* 2 sides)) <hole>(range (+ (* 3 sides) 1) (* 4 sides))</hole></ring>
  <repeat name="i" count="sides">
    <ring>(mapcar corner '(0 0 1 1) (list i (+ i 1) (+ i 1) i))</ring>
    <ring>(mapcar corner '(2 3 3 2) (list i i (+ i 1) (+ i 1)))</ring>
  </repeat>
</shape>
