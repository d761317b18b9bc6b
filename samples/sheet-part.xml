<?xml version="1.0" encoding="UTF-8"?>
<!-- Brackets, channels and trays of bent sheet: a rectangle with flanges, tabs, lips, jogs and hems, and holes in its
     flats. In millimetres.
     Each edge has coordinates of its own: x along it from its middle, y out of the sheet, z up from the top side.
     The front and the back are bent first. They tell how far they reach over the base, so that the sides keep clear. -->
<grammar version="1" name="Sheet part" start="Part">
  <parameter name="size" value="140" unit="mm">The usual length of the base, from 100 up</parameter>
  <parameter name="bends" value="3">The most bends in a row</parameter>

  <functions><![CDATA[
    (defun face-of (id role) (format nil "~a/~a" id role))
    (defun dot (a b) (reduce #'+ (mapcar #'* a b)))

    ;; From a bend's start to the corner that its outer faces would make, and the same for the inner ones.
    (defun setback (kind angle radius thickness)
      (let ((slope (tan (* (min angle 90) (/ pi 360)))))
        (cond ((equal kind "outer") (* slope (+ radius thickness))) ((equal kind "inner") (* slope radius)) (t 0))))

    ;; From an edge to the start of its bend, with z toward the inside.
    (defun bend-start (ref direction back thickness)
      (if (equal direction "up")
          (translate ref 0 (- back) 0)
          (rotate (translate ref 0 (- back) (- thickness)) :y 180)))
    (defun bent (ref angle radius) (translate (rotate (translate ref 0 0 radius) :x angle) 0 0 (- radius)))

    ;; The x and y that a step takes for the origin of ref, on the face that ref lies in.
    (defun place (ref)
      (let* ((point (transform ref '(0 0 0)))
             (normal (mapcar #'- (transform ref '(0 0 1)) point))
             (rise (third normal)))
        (if (> (abs rise) 0.999999)
            point
            (list (if (> (abs (first normal)) (abs (second normal))) (second point) (first point))
                  (/ (- (third point) (* rise (dot point normal))) (sqrt (- 1 (* rise rise))))))))

    (defun flange-labels (id angle)
      (append (mapcar (lambda (role) (list role "FLANGE" id)) '("inner" "outer"))
              '(("tip" "OUTLINE" "outline") ("root" "?"))
              (mapcan (lambda (end)
                        (list (list end "?")
                              (list (format nil "~a-relief" end) "RELIEF" (face-of id end))
                              (list (format nil "~a-relief-floor" end) "RELIEF" (face-of id end))))
                      '("start" "end"))
              (list (list "*" (if (= angle 180) "HEM" "BEND")))))
  ]]></functions>

  <nonterminal name="Part"/>
  <!-- base takes an edge's coordinates to the part's. over is how far a flange reaches over the base, past its own bend;
       room is the most that it may, and before and after are the neighbours' over. -->
  <nonterminal name="LongEdge" inherited="rim base span room thickness usual" synthesized="over count"/>
  <nonterminal name="ShortEdge" inherited="rim base room before after thickness usual" synthesized="count"/>
  <!-- The first bend on an edge of the base, and all that it carries. stretch is its run, and the two sizes of that. -->
  <nonterminal name="Wall" inherited="rim base room thickness usual stretch" synthesized="over"/>
  <!-- A bend and its flat. ref is at its edge, side is 1 above the base and -1 below, and left counts the bends to come. -->
  <nonterminal name="Bend" synthesized="reach"
               inherited="rim base ref edge side left thickness usual angle radius corner direction position straight stretch">
    <default attribute="corner">"round"</default>
    <default attribute="stretch">'("all" 0 0)</default>
  </nonterminal>
  <nonterminal name="Tip" inherited="rim base ref carrier flat side left thickness usual" synthesized="reach"/>
  <nonterminal name="Holes" inherited="face ref flat thickness"/>
  <nonterminal name="Middle" inherited="x y thickness"/>

  <terminal name="sheet" operation="sheet"/>
  <terminal name="flange" operation="flange"/>
  <terminal name="hole" operation="hole">
    <default attribute="label">"THROUGH-HOLE"</default>
    <default attribute="extent">"blind"</default>
    <default attribute="bottom">"flat"</default>
  </terminal>
  <terminal name="window" operation="pocket">
    <default attribute="label">"RECTANGULAR-PASSAGE"</default>
  </terminal>

  <rule name="part" from="Part" to="sheet Front:LongEdge Back:LongEdge Left:ShortEdge Right:ShortEdge Middle">
    <let name="length">(round (gaussian size (/ size 5) 100 (max 110 (* 2 size))))</let>
    <let name="width">(round (uniform 80 length))</let>
    <let name="thickness">(one-of '(0.8 1 1.5 2 2.5 3))</let>
    <let name="usual">(* thickness (one-of '(0.5 1 1 1.5)))</let>
    <let name="span">length</let>
    <let name="room">(/ width 4)</let>
    <let name="before">Front.over</let>
    <let name="after">Back.over</let>
    <let name="x">(/ length 2)</let>
    <let name="y">(/ width 2)</let>
    <set attribute="sheet.label">'(("top" "FLANGE" "base") ("bottom" "FLANGE" "base") ("*" "OUTLINE" "outline"))</set>
    <set attribute="Front.rim">"front"</set>
    <set attribute="Front.base">(rotate (translate (origin) x 0 thickness) :z 180)</set>
    <set attribute="Back.rim">"back"</set>
    <set attribute="Back.base">(translate (origin) x width thickness)</set>
    <set attribute="Left.rim">"left"</set>
    <set attribute="Left.base">(rotate (translate (origin) 0 y thickness) :z 90)</set>
    <set attribute="Right.rim">"right"</set>
    <set attribute="Right.base">(rotate (translate (origin) length y thickness) :z -90)</set>
    <post>(plusp (+ Front.count Back.count Left.count Right.count))</post>
  </rule>

  <rule name="plain-long-edge" from="LongEdge" to="" probability="0.2">
    <set attribute="over">0</set>
    <set attribute="count">0</set>
  </rule>

  <rule name="long-flange" from="LongEdge" to="Wall" probability="0.5">
    <let name="stretch">'("all" 0 0)</let>
    <set attribute="count">1</set>
  </rule>

  <rule name="tab" from="LongEdge" to="Wall" probability="0.2">
    <let name="offset">(uniform-integer 20 (- (floor span 2) 10))</let>
    <let name="stretch">(list "part" offset (- (uniform-integer (+ (ceiling span 2) 10) (- span 20)) offset))</let>
    <set attribute="count">1</set>
  </rule>

  <!-- A window through the bend parts it in two. -->
  <rule name="pierced-bend" from="LongEdge" to="flange window" probability="0.1">
    <let name="radius">usual</let>
    <let name="past">(+ usual thickness 4)</let>
    <set attribute="flange.id">(format nil "~a1" rim)</set>
    <set attribute="flange.edge">(list "sheet1/top" (face-of "sheet1" rim))</set>
    <set attribute="flange.length">(uniform-integer 25 45)</set>
    <set attribute="flange.label">(flange-labels flange.id 90)</set>
    <set attribute="flange.dimensions">(record :angle 90 :radius usual)</set>
    <set attribute="window.id">(format nil "~a-window" rim)</set>
    <set attribute="window.label">"PASSAGE"</set>
    <set attribute="window.face">"sheet1/bottom"</set>
    <set attribute="window.x">(first (place base))</set>
    <set attribute="window.y">(second (place base))</set>
    <set attribute="window.length">(uniform-integer 8 30)</set>
    <set attribute="window.width">(* 2 past)</set>
    <set attribute="window.cornerRadius">0</set>
    <set attribute="window.depth">past</set>
    <set attribute="over">0</set>
    <set attribute="count">1</set>
  </rule>

  <rule name="plain-short-edge" from="ShortEdge" to="" probability="0.45">
    <set attribute="count">0</set>
  </rule>

  <rule name="short-flange" from="ShortEdge" to="Wall" probability="0.35">
    <pre>(zerop (+ before after))</pre>
    <let name="stretch">'("all" 0 0)</let>
    <set attribute="count">1</set>
  </rule>

  <rule name="inset-flange" from="ShortEdge" to="Wall" probability="0.2">
    <let name="stretch">
      (list "inset" (+ (ceiling before) (uniform-integer 6 9)) (+ (ceiling after) (uniform-integer 6 9)))
    </let>
    <set attribute="count">1</set>
  </rule>

  <rule name="wall" from="Wall" to="Bend" probability="0.88">
    <let name="ref">(origin)</let>
    <let name="edge">(list "sheet1/top" (face-of "sheet1" rim))</let>
    <let name="direction">(if (chance 0.75) "up" "down")</let>
    <let name="side">(if (equal direction "up") 1 -1)</let>
    <let name="left">(- bends 1)</let>
    <let name="angle">(if (chance 0.65) 90 (one-of '(15 30 45 60 75 105 120 135)))</let>
    <let name="radius">(if (chance 0.15) 0 usual)</let>
    <let name="corner">(if (and (zerop radius) (>= 90 angle) (chance 0.5)) "sharp" "round")</let>
    <let name="position">(one-of '("outer" "outer" "inner" "bend"))</let>
    <let name="straight">(uniform-integer 12 45)</let>
    <set attribute="over">(let ((past (- Bend.reach (setback position angle radius thickness)))) (if (> past 1e-6) past 0))</set>
    <post>(>= room Bend.reach)</post>
  </rule>

  <rule name="hemmed-edge" from="Wall" to="Bend" probability="0.12">
    <let name="ref">(origin)</let>
    <let name="edge">(list "sheet1/top" (face-of "sheet1" rim))</let>
    <let name="direction">(one-of '("up" "down"))</let>
    <let name="side">(if (equal direction "up") 1 -1)</let>
    <let name="left">0</let>
    <let name="angle">180</let>
    <let name="radius">(one-of (list 0.1 (/ thickness 2)))</let>
    <let name="corner">"round"</let>
    <let name="position">"outer"</let>
    <let name="straight">(uniform-integer 6 12)</let>
    <set attribute="over">straight</set>
  </rule>

  <rule name="bend" from="Bend" to="flange Holes Tip">
    <let name="carrier">(format nil "~a~a" rim (if (equal (first edge) "sheet1/top") 1 (- bends left)))</let>
    <let name="measure">(one-of '("outer" "outer" "inner" "bend"))</let>
    <let name="start">(bend-start ref direction (setback position angle radius thickness) thickness)</let>
    <let name="foot">(bent start angle radius)</let>
    <let name="tip">(translate foot 0 straight 0)</let>
    <let name="points">
      (mapcar #'transform (list tip tip (bent start (/ angle 2) radius))
              (list '(0 0 0) (list 0 0 (- thickness)) (list 0 0 (- thickness))))
    </let>
    <let name="flat">straight</let>
    <let name="run">(first stretch)</let>
    <let name="offset">(second stretch)</let>
    <let name="width">(third stretch)</let>
    <let name="startInset">(second stretch)</let>
    <let name="endInset">(third stretch)</let>
    <let name="relief">(if (equal run "all") "auto" (one-of '("auto" "square" "round")))</let>
    <let name="reliefWidth">(max 1.5 thickness)</let>
    <let name="reliefDepth">(+ thickness 1)</let>
    <set attribute="flange.id">carrier</set>
    <set attribute="flange.length">(+ straight (setback measure angle radius thickness))</set>
    <set attribute="flange.label">(flange-labels carrier angle)</set>
    <set attribute="flange.dimensions">(record :angle angle :radius radius)</set>
    <set attribute="Holes.face">(face-of carrier "inner")</set>
    <set attribute="Holes.ref">(compose base foot)</set>
    <set attribute="Tip.ref">tip</set>
    <set attribute="reach">(apply #'max Tip.reach (mapcar (lambda (point) (- (second point))) points))</set>
    <!-- No tip comes back to the base. -->
    <pre>(> (* side (+ (third (first points)) (/ thickness 2))) (+ (/ thickness 2) (if (= angle 180) 0.1 2)))</pre>
  </rule>

  <rule name="cut-tip" from="Tip" to="" probability="0.55">
    <set attribute="reach">0</set>
  </rule>

  <rule name="lip" from="Tip" to="Bend" probability="0.33">
    <pre>(and (plusp left) (>= flat 13))</pre>
    <let name="edge">(list (face-of carrier "inner") (face-of carrier "tip"))</let>
    <let name="direction">(one-of '("up" "down"))</let>
    <let name="angle">(if (chance 0.7) 90 (one-of '(30 45 60)))</let>
    <let name="radius">usual</let>
    <let name="position">(one-of '("outer" "inner" "bend"))</let>
    <let name="straight">(uniform-integer 8 24)</let>
    <set attribute="Bend.left">(- left 1)</set>
  </rule>

  <rule name="hem" from="Tip" to="Bend" probability="0.12">
    <pre>(and (plusp left) (>= flat 20))</pre>
    <let name="edge">(list (face-of carrier "inner") (face-of carrier "tip"))</let>
    <let name="direction">(one-of '("up" "down"))</let>
    <let name="angle">180</let>
    <let name="radius">(one-of (list 0.1 (/ thickness 2)))</let>
    <let name="position">"bend"</let>
    <let name="straight">(uniform-integer 5 8)</let>
    <set attribute="Bend.left">(- left 1)</set>
  </rule>

  <rule name="no-holes" from="Holes" to="" probability="0.5"/>

  <rule name="one-hole" from="Holes" to="hole" probability="0.5">
    <pre>(>= flat 22)</pre>
    <let name="at">(place (translate ref 0 (* 0.4 flat) 0))</let>
    <let name="x">(first at)</let>
    <let name="y">(second at)</let>
    <let name="depth">thickness</let>
    <let name="diameter">(one-of '(3.4 4.5 5.5 6.6))</let>
  </rule>

  <rule name="plain-middle" from="Middle" to="" probability="0.2"/>

  <rule name="countersunk" from="Middle" to="Near:hole Far:hole" probability="0.4">
    <let name="face">"sheet1/top"</let>
    <let name="depth">thickness</let>
    <let name="diameter">(one-of '(3.4 4.5 5.5))</let>
    <let name="mouth">(one-of '("plain" "countersink"))</let>
    <let name="countersinkDiameter">(+ diameter thickness)</let>
    <set attribute="Near.x">(- x 15)</set>
    <set attribute="Far.x">(+ x 15)</set>
  </rule>

  <rule name="windowed" from="Middle" to="window" probability="0.4">
    <let name="face">"sheet1/top"</let>
    <let name="depth">thickness</let>
    <let name="length">(uniform-integer 24 44)</let>
    <let name="width">(uniform-integer 10 22)</let>
    <let name="cornerRadius">(one-of '(0 2 4))</let>
  </rule>
</grammar>
