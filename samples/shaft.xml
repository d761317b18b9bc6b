<?xml version="1.0" encoding="UTF-8"?>
<!-- A stepped shaft along X that grows to its thickest section and shrinks again, with keyways, grooves, cross holes,
     tapers, chamfers and centre holes. In millimetres.
     The table of sections is gathered from below, and handed to the first terminal, which starts the part. -->
<grammar version="1" name="Shaft" start="Part">
  <parameter name="journal" value="20" unit="mm">The usual diameter of the first section</parameter>
  <parameter name="steps" value="3">The most steps on each side of the thickest section</parameter>

  <functions><![CDATA[
    (defun face (role) (format nil "shaft1/~a" role))
    (defun section (number) (format nil "section-~a" number))

    ;; The key's width and the keyway's depth for a diameter, as is usual for parallel keys.
    (defun key-for (diameter)
      (rest (or (find-if (lambda (row) (<= diameter (first row)))
                         '((12 4 2.5) (17 5 3) (22 6 3.5) (30 8 4) (38 10 5) (44 12 5) (50 14 5.5) (58 16 6)))
                '(65 18 7))))
  ]]></functions>

  <nonterminal name="Part"/>
  <!-- Each section knows its number and where it starts. up and down count the steps that are still to come. -->
  <nonterminal name="Sections" inherited="number start diameter up down" synthesized="rows labels"/>
  <nonterminal name="Section" inherited="number start diameter length"/>
  <nonterminal name="End" inherited="role number diameter"/>

  <terminal name="shaft" operation="shaft"/>
  <terminal name="keyway" operation="slot"/>
  <terminal name="groove" operation="groove"/>
  <terminal name="hole" operation="hole"/>
  <terminal name="chamfer" operation="chamfer"/>

  <rule name="part" from="Part" to="shaft Sections Near:End Far:End">
    <set attribute="Sections.number">1</set>
    <set attribute="Sections.start">0</set>
    <set attribute="Sections.diameter">(round (gaussian journal (/ journal 5) (* 0.7 journal) (* 1.5 journal)))</set>
    <set attribute="Sections.up">(uniform-integer 1 steps)</set>
    <set attribute="Sections.down">(uniform-integer 1 steps)</set>
    <set attribute="shaft.axis">"x"</set>
    <set attribute="shaft.sections">Sections.rows</set>
    <set attribute="shaft.label">
      (append Sections.labels
              '(("section" "LONGTURN-OUT") ("shoulder" "PLANEFACE") ("start" "PLANEFACE") ("end" "PLANEFACE")))
    </set>
    <set attribute="Near.role">"start"</set>
    <set attribute="Near.number">1</set>
    <set attribute="Near.diameter">Sections.diameter</set>
    <set attribute="Far.role">"end"</set>
    <set attribute="Far.number">(length Sections.rows)</set>
    <set attribute="Far.diameter">(first (first (last Sections.rows)))</set>
    <post>(>= Far.diameter (/ journal 2))</post>
  </rule>

  <rule name="step" from="Sections" to="Section Rest:Sections" probability="0.85">
    <pre>(plusp (+ up down))</pre>
    <let name="length">(round (gaussian (* 1.3 diameter) 8 12 80))</let>
    <let name="change">(uniform-integer 3 9)</let>
    <set attribute="Rest.number">(+ number 1)</set>
    <set attribute="Rest.start">(+ start length)</set>
    <set attribute="Rest.diameter">(if (plusp up) (+ diameter change) (max 4 (- diameter change)))</set>
    <set attribute="Rest.up">(max 0 (- up 1))</set>
    <set attribute="Rest.down">(if (plusp up) down (- down 1))</set>
    <set attribute="rows">(cons (list diameter length) Rest.rows)</set>
  </rule>

  <!-- A cone leads up to the next section. -->
  <rule name="taper" from="Sections" to="Section Rest:Sections" probability="0.15">
    <pre>(plusp up)</pre>
    <let name="length">(round (gaussian (* 1.3 diameter) 8 12 80))</let>
    <let name="cone">(uniform-integer 12 25)</let>
    <set attribute="Rest.number">(+ number 2)</set>
    <set attribute="Rest.start">(+ start length cone)</set>
    <set attribute="Rest.diameter">(+ diameter (uniform-integer 4 9))</set>
    <set attribute="Rest.up">(- up 1)</set>
    <set attribute="rows">(append (list (list diameter length) (list diameter cone Rest.diameter)) Rest.rows)</set>
    <set attribute="labels">(cons (list (section (+ number 1)) "TAPER") Rest.labels)</set>
  </rule>

  <rule name="last-section" from="Sections" to="Section" probability="0">
    <pre>(zerop (+ up down))</pre>
    <let name="length">(round (gaussian (* 1.5 diameter) 8 12 80))</let>
    <set attribute="rows">(list (list diameter length))</set>
    <set attribute="labels">nil</set>
  </rule>

  <rule name="plain" from="Section" to="" probability="0.45"/>

  <rule name="keyed" from="Section" to="keyway" probability="0.25">
    <let name="label">"KEYWAY"</let>
    <let name="face">(face (section number))</let>
    <let name="x">(+ start (/ length 2))</let>
    <let name="ends">"round"</let>
    <let name="width">(first (key-for diameter))</let>
    <let name="depth">(second (key-for diameter))</let>
    <set attribute="keyway.length">(- length 8)</set>
    <pre>(>= keyway.length (* 1.8 width))</pre>
  </rule>

  <rule name="grooved" from="Section" to="groove" probability="0.2">
    <let name="label">"TURNED-GROOVE"</let>
    <let name="face">(face (section number))</let>
    <let name="x">(+ start (uniform-integer 5 (- length 5)))</let>
    <let name="width">(one-of '(2 3 4))</let>
    <let name="depth">(one-of '(1 1.5))</let>
  </rule>

  <rule name="cross-drilled" from="Section" to="hole" probability="0.1">
    <pre>(>= length 24)</pre>
    <let name="label">"THROUGH-HOLE"</let>
    <let name="face">(face (section number))</let>
    <let name="x">(+ start (/ length 2))</let>
    <let name="around">(one-of '(0 90))</let>
    <set attribute="hole.diameter">(max 2 (round diameter 5))</set>
  </rule>

  <rule name="sharp" from="End" to="" probability="0.2"/>

  <rule name="chamfered" from="End" to="chamfer" probability="0.5">
    <let name="edges">(list (list (face role) (face (section number))))</let>
    <let name="width">(one-of '(0.5 1 1.5))</let>
  </rule>

  <rule name="centre-drilled" from="End" to="hole chamfer" probability="0.3">
    <pre>(>= diameter 14)</pre>
    <let name="edges">(list (list (face role) (face (section number))))</let>
    <let name="width">1</let>
    <set attribute="hole.label">"BLIND-HOLE"</set>
    <set attribute="hole.face">(face role)</set>
    <set attribute="hole.diameter">(one-of '(3 4))</set>
    <set attribute="hole.extent">"blind"</set>
    <set attribute="hole.depth">6</set>
  </rule>
</grammar>
