<?xml version="1.0" encoding="UTF-8"?>
<!-- A street with a row of houses on each side, after Behmann, Dörschlag and Schmittwilken (2010). In metres.
     Each symbol fills a box that starts at its ref: length along the street, depth away from it, height up.
     An attribute that a rule does not set is passed down from the local or the attribute of the same name. -->
<grammar version="1" name="Street" start="Street" geom="street.geom">
  <parameter name="length" value="70" unit="m">The length of the street, in metres</parameter>
  <parameter name="storeys" value="4">The most storeys that a house has</parameter>

  <functions>
    (defconstant storey-height 3)
    (defconstant bay 2.4)  ; the room that a window or a door takes along the wall

    (defun along (ref distance) (translate ref distance 0 0))
    (defun above (ref distance) (translate ref 0 0 distance))

    ;; The bays are centred on their wall.
    (defun bays-in (length) (floor (- length 0.4) bay))
    (defun first-bay (ref length) (along ref (/ (- length (* bay (bays-in length))) 2)))
    ;; Where a thing of this length stands on the wall, in the middle of a bay.
    (defun in-bay (ref length sill) (translate ref (/ (- bay length) 2) -0.08 sill))
  </functions>

  <nonterminal name="Street" inherited="ref length" synthesized="houses"/>
  <nonterminal name="Row" inherited="ref length" synthesized="houses"/>
  <nonterminal name="House" inherited="ref length depth height roofHeight"/>
  <nonterminal name="Roof" inherited="ref length depth height"/>
  <nonterminal name="Facade" inherited="ref length depth height"/>
  <nonterminal name="Storeys" inherited="ref bays count"/>
  <nonterminal name="Windows" inherited="ref count"/>

  <terminal name="road" inherited="ref length depth height"/>
  <terminal name="body" inherited="ref length depth height"/>
  <terminal name="hip-roof" inherited="ref length depth height"/>
  <terminal name="gable-roof" inherited="ref length depth height"/>
  <terminal name="pent-roof" inherited="ref length depth height"/>
  <terminal name="window" inherited="ref length depth height">
    <default attribute="length">1.2</default>
    <default attribute="depth">0.1</default>
    <default attribute="height">1.5</default>
  </terminal>
  <terminal name="door" inherited="ref length depth height"/>

  <!-- The second row is turned round, so that both face the road. -->
  <rule name="street" from="Street" to="North:Row road South:Row">
    <set attribute="road.ref">(translate ref 0 -6 -0.2)</set>
    <set attribute="road.depth">12</set>
    <set attribute="road.height">0.2</set>
    <set attribute="North.ref">(translate ref 0 6 0)</set>
    <set attribute="South.ref">(rotate (translate ref length -6 0) :z 180)</set>
    <set attribute="houses">(+ North.houses South.houses)</set>
  </rule>

  <rule name="another-house" from="Row" to="House Rest:Row" probability="1">
    <let name="taken">(+ House.length (if (chance 0.6) 0 (uniform 1 3)))</let>
    <pre>(>= length taken)</pre>
    <set attribute="House.length">(gaussian 8 2 5.5 13)</set>
    <set attribute="House.depth">(gaussian 9 1 7 12)</set>
    <set attribute="House.height">(* storey-height (uniform-integer (min 2 storeys) storeys))</set>
    <set attribute="House.roofHeight">(uniform 2 3.5)</set>
    <set attribute="Rest.ref">(along ref taken)</set>
    <set attribute="Rest.length">(- length taken)</set>
    <set attribute="houses">(+ 1 Rest.houses)</set>
  </rule>

  <!-- A rule of probability 0 is the last resort: here, when no house has room. -->
  <rule name="end-of-row" from="Row" to="" probability="0">
    <set attribute="houses">0</set>
  </rule>

  <rule name="house" from="House" to="body Facade Roof">
    <set attribute="Roof.ref">(above ref height)</set>
    <set attribute="Roof.height">roofHeight</set>
  </rule>

  <rule name="hipped" from="Roof" to="hip-roof" probability="0.3"/>
  <rule name="gabled" from="Roof" to="gable-roof" probability="0.5"/>
  <rule name="pent" from="Roof" to="pent-roof" probability="0.2"/>

  <rule name="facade" from="Facade" to="Before:Windows door After:Windows Upper:Storeys Back:Storeys">
    <let name="bays">(bays-in length)</let>
    <let name="corner">(first-bay ref length)</let>
    <set attribute="Before.ref">corner</set>
    <set attribute="Before.count">(uniform-integer 0 (- bays 1))</set>
    <set attribute="door.ref">(in-bay (along corner (* bay Before.count)) door.length 0)</set>
    <set attribute="door.length">1.3</set>
    <set attribute="door.depth">0.1</set>
    <set attribute="door.height">2.4</set>
    <set attribute="After.ref">(along corner (* bay (+ Before.count 1)))</set>
    <set attribute="After.count">(- bays Before.count 1)</set>
    <set attribute="Upper.ref">(above corner storey-height)</set>
    <set attribute="Upper.count">(- Back.count 1)</set>
    <set attribute="Back.ref">(first-bay (rotate (translate ref length depth 0) :z 180) length)</set>
    <set attribute="Back.count">(round height storey-height)</set>
  </rule>

  <rule name="another-storey" from="Storeys" to="Windows Rest:Storeys">
    <pre>(> count 0)</pre>
    <set attribute="Windows.count">bays</set>
    <set attribute="Rest.ref">(above ref storey-height)</set>
    <set attribute="Rest.count">(- count 1)</set>
  </rule>
  <rule name="eaves" from="Storeys" to="">
    <pre>(= count 0)</pre>
  </rule>

  <rule name="another-window" from="Windows" to="window Rest:Windows">
    <pre>(> count 0)</pre>
    <set attribute="window.ref">(in-bay ref window.length 0.9)</set>
    <set attribute="Rest.ref">(along ref bay)</set>
    <set attribute="Rest.count">(- count 1)</set>
  </rule>
  <rule name="no-more-windows" from="Windows" to="">
    <pre>(= count 0)</pre>
  </rule>
</grammar>
