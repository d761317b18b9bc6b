<?xml version="1.0" encoding="UTF-8"?>
<!-- The sides of a thin box, and a front with an opening that a pane fills. -->
<shape version="1">
  <parameter name="length"/>
  <parameter name="depth"/>
  <parameter name="height"/>
  <parameter name="border" default="0.1"/>
  <parameter name="pane" default="#54789b"/>
  <label name="frame" colour="#fbfaf6"/>
  <label name="pane" colour="pane"/>
  <!-- The front, the back, and the opening in the front. -->
  <repeat name="i" count="3">
    <let name="y">(if (= i 1) depth 0)</let>
    <let name="inset">(if (= i 2) (min border (/ length 4) (/ height 4)) 0)</let>
    <vertex>inset y inset</vertex>
    <vertex>(- length inset) y inset</vertex>
    <vertex>(- length inset) y (- height inset)</vertex>
    <vertex>inset y (- height inset)</vertex>
  </repeat>
  <ring label="frame">1 2 3 4 <hole>9 10 11 12</hole></ring>
  <ring label="frame">1 5 6 2</ring>
  <ring label="frame">2 6 7 3</ring>
  <ring label="frame">3 7 8 4</ring>
  <ring label="frame">4 8 5 1</ring>
  <ring label="pane">9 10 11 12</ring>
</shape>
