<?xml version="1.0" encoding="UTF-8"?>
<!-- A block with 3 to 10 features of the 24 classes of Colligan et al. (2022). In millimetres.
     A feature is drawn in a frame, its ref, on one face of the block: x runs along an edge, y into the face, and z out
     of the material. It claims a box, and finds a place only if that box agrees with the claims before it. -->
<grammar version="1" name="Milled block" start="Part">
  <parameter name="fewest" value="3">The fewest features</parameter>
  <parameter name="most" value="10">The most features</parameter>
  <parameter name="crossing" value="0.9">The share of features that may cut into others, from 0 to 1</parameter>

  <functions><![CDATA[
    (defconstant least 2)  ; the smallest size of a feature
    (defconstant wall 1)   ; the thinnest wall between features that keep apart

    (defun tidy (x) (/ (round (* 100 x)) 100))
    (defun between (low high) (tidy (uniform low (max low high))))
    ;; Small sizes are likelier, the more so the higher the skew.
    (defun up-to (most skew) (tidy (+ least (* (max 0 (- most least)) (expt (uniform 0 1) skew)))))
    (defun polar (radius degrees)
      (let ((angle (* degrees (/ pi 180)))) (list (* radius (cos angle)) (* radius (sin angle)))))

    ;;; Frames on the block

    (defun direction (ref axis) (mapcar #'- (transform ref axis) (transform ref '(0 0 0))))
    ;; The block's size along the frame's three axes.
    (defun room-at (ref size)
      (mapcar (lambda (axis) (abs (apply #'+ (mapcar #'* size (direction ref axis))))) '((1 0 0) (0 1 0) (0 0 1))))
    (defun any-corner (size)
      (let* ((middle (translate (origin) (/ (first size) 2) (/ (second size) 2) (/ (third size) 2)))
             (side (one-of '((:x 0) (:x 90) (:x 180) (:x 270) (:y 90) (:y 270))))
             (turned (rotate (rotate middle (first side) (second side)) :z (one-of '(0 90 180 270))))
             (room (room-at turned size)))
        (translate turned (/ (first room) -2) (/ (second room) -2) (/ (third room) 2))))

    ;;; From a frame to the modeller's terms

    (defun face-towards (way)
      (cond ((> (first way) 0.5) "block1/right") ((< (first way) -0.5) "block1/left")
            ((> (second way) 0.5) "block1/back") ((< (second way) -0.5) "block1/front")
            ((> (third way) 0.5) "block1/top") (t "block1/bottom")))
    (defun face-of (ref) (face-towards (direction ref '(0 0 1))))
    (defun edge-of (ref) (list (face-of ref) (face-towards (direction ref '(0 -1 0)))))
    ;; On a face, a point has the part's two other coordinates.
    (defun on-face (ref x y)
      (mapcan (lambda (out value) (if (< (abs out) 0.5) (list value)))
              (direction ref '(0 0 1)) (transform ref (list x y 0))))
    (defun turn-of (ref) (if (< (abs (- (first (on-face ref 1 0)) (first (on-face ref 0 0)))) 0.5) 90 0))
    (defun points-on-face (ref numbers)
      (if numbers (append (on-face ref (first numbers) (second numbers)) (points-on-face ref (cddr numbers)))))
    (defun loop-on-face (ref shape)
      (if (numberp (first shape))
          (append (on-face ref (first shape) (second shape)) (cddr shape))
          (mapcar (lambda (corner) (points-on-face ref corner)) shape)))

    (defun rectangle (x y) (list '(0 0) (list x 0) (list x y) (list 0 y)))
    (defun long-and-wide (a b depth) (record :length (max a b) :width (min a b) :depth depth))

    ;;; Claims

    (defun box (ref from to)
      (let ((a (transform ref from)) (b (transform ref to))) (list (mapcar #'min a b) (mapcar #'max a b))))
    (defun volume (box) (apply #'* (mapcar (lambda (low high) (max 0 (- high low))) (first box) (second box))))
    (defun common (a b) (list (mapcar #'max (first a) (first b)) (mapcar #'min (second a) (second b))))
    (defun apart (a b) (let ((both (common a b))) (some (lambda (low high) (>= (- low high) wall)) (first both) (second both))))

    ;; A feature that is open to the side takes much away. A closed one needs its mouth and its floor clear of those.
    (defun open-claim (ref x y depth) (record :box (box ref '(0 0 0) (list x y (- depth))) :open t))
    (defun centred-box (ref x y from to) (box ref (list (/ x -2) (/ y -2) (- from)) (list (/ x 2) (/ y 2) (- to))))
    (defun closed-claim (ref x y depth ends)
      (record :box (centred-box ref x y 0 depth) :ends (mapcar (lambda (end) (centred-box ref x y end end)) ends)))
    (defun spares (a b) (or (not (field a :open)) (every (lambda (end) (apart end (field a :box))) (field b :ends))))
    ;; Two features may cross if each keeps most of itself.
    (defun agree (a b may-cross)
      (let ((own (field a :box)) (other (field b :box)))
        (or (apart own other)
            (and may-cross (spares a b) (spares b a)
                 (< (volume (common own other)) (* 0.4 (min (volume own) (volume other))))))))
    (defun has-room (claim claims may-cross) (every (lambda (other) (agree claim other may-cross)) claims))
  ]]></functions>

  <nonterminal name="Part"/>
  <nonterminal name="Cuts" inherited="size count claims" synthesized="all"/>
  <nonterminal name="Cut" inherited="size claims may-cross" synthesized="claim"/>
  <nonterminal name="Blends" inherited="size count claims"/>
  <nonterminal name="Blend" inherited="ref width"/>
  <!-- These fit a profile into a rectangle. It starts at the ref, but for a recess, which has the ref in its middle. -->
  <nonterminal name="ThroughStep" inherited="ref along inward depth"/>
  <nonterminal name="BlindStep" inherited="ref along inward depth"/>
  <nonterminal name="ThroughSlot" inherited="ref along inward depth"/>
  <nonterminal name="BlindSlot" inherited="ref along inward depth"/>
  <nonterminal name="Recess" inherited="ref along inward depth extent face x y"/>
  <nonterminal name="Swept" inherited="ref loops depth extent label dimensions">
    <default attribute="extent">"blind"</default>
  </nonterminal>

  <terminal name="block" operation="block"/>
  <terminal name="hole" operation="hole"/>
  <terminal name="pocket" operation="pocket"/>
  <terminal name="slot" operation="slot"/>
  <terminal name="sketch" operation="sketch"/>
  <terminal name="sweep" operation="cut"/>
  <terminal name="chamfer" operation="chamfer"/>
  <terminal name="fillet" operation="fillet"/>

  <rule name="part" from="Part" to="block Cuts Blends">
    <let name="size">(list block.length block.width block.height)</let>
    <let name="features">(uniform-integer fewest most)</let>
    <set attribute="block.length">(round (uniform 15 50))</set>
    <set attribute="block.width">(round (uniform 15 50))</set>
    <set attribute="block.height">(round (uniform 15 50))</set>
    <set attribute="Blends.count">(count-if #'chance (make-list features :initial-element 0.07))</set>
    <set attribute="Cuts.count">(- features Blends.count)</set>
    <set attribute="Cuts.claims">nil</set>
    <set attribute="Blends.claims">Cuts.all</set>
  </rule>

  <rule name="another-cut" from="Cuts" to="Cut Rest:Cuts">
    <pre>(plusp count)</pre>
    <set attribute="Cut.may-cross">(chance crossing)</set>
    <set attribute="Rest.count">(- count 1)</set>
    <set attribute="Rest.claims">(cons Cut.claim claims)</set>
  </rule>
  <rule name="no-more-cuts" from="Cuts" to="">
    <pre>(zerop count)</pre>
    <set attribute="all">claims</set>
  </rule>

  <!-- Where a cut lies -->

  <rule name="along-an-edge" from="Cut" to="ThroughStep" probability="0.14">
    <let name="ref">(any-corner size)</let>
    <let name="room">(room-at ref size)</let>
    <let name="along">(first room)</let>
    <let name="inward">(up-to (* 0.6 (second room)) 1.2)</let>
    <let name="depth">(up-to (* 0.6 (third room)) 1.2)</let>
    <set attribute="claim">(open-claim ref along inward depth)</set>
    <pre>(has-room claim claims may-cross)</pre>
  </rule>

  <rule name="at-a-corner" from="Cut" to="BlindStep" probability="0.14">
    <let name="ref">(any-corner size)</let>
    <let name="room">(room-at ref size)</let>
    <let name="along">(up-to (* 0.7 (first room)) 1.2)</let>
    <let name="inward">(up-to (* 0.7 (second room)) 1.2)</let>
    <let name="depth">(up-to (* 0.7 (third room)) 1.2)</let>
    <set attribute="claim">(open-claim ref along inward depth)</set>
    <pre>(has-room claim claims may-cross)</pre>
  </rule>

  <rule name="right-across" from="Cut" to="ThroughSlot" probability="0.08">
    <let name="corner">(any-corner size)</let>
    <let name="room">(room-at corner size)</let>
    <let name="along">(up-to (* 0.6 (first room)) 2)</let>
    <let name="inward">(up-to (* 0.6 (second room)) 2)</let>
    <let name="depth">(third room)</let>
    <let name="ref">(translate corner (between wall (- (first room) along wall)) 0 0)</let>
    <set attribute="claim">(open-claim ref along inward depth)</set>
    <pre>(has-room claim claims may-cross)</pre>
  </rule>

  <rule name="in-an-edge" from="Cut" to="BlindSlot" probability="0.08">
    <let name="corner">(any-corner size)</let>
    <let name="room">(room-at corner size)</let>
    <let name="along">(up-to (* 0.6 (first room)) 2)</let>
    <let name="inward">(up-to (* 0.7 (second room)) 2)</let>
    <let name="depth">(up-to (* 0.7 (third room)) 2)</let>
    <let name="ref">(translate corner (between wall (- (first room) along wall)) 0 0)</let>
    <set attribute="claim">(open-claim ref along inward depth)</set>
    <pre>(has-room claim claims may-cross)</pre>
  </rule>

  <rule name="within-a-face" from="Cut" to="Recess" probability="0.56">
    <let name="corner">(any-corner size)</let>
    <let name="room">(room-at corner size)</let>
    <let name="along">(+ wall (up-to (min 20 (- (first room) (* 3 wall))) 1.5))</let>
    <let name="inward">(up-to (min (- along wall) (- (second room) (* 2 wall))) 0.7)</let>
    <let name="through">(chance 0.45)</let>
    <let name="extent">(if through "through" "blind")</let>
    <let name="depth">(if through (third room) (up-to (- (third room) wall) 2))</let>
    <let name="ref">
      (translate corner (between (+ wall (/ along 2)) (- (first room) wall (/ along 2)))
                        (between (+ wall (/ inward 2)) (- (second room) wall (/ inward 2))) 0)
    </let>
    <let name="face">(face-of ref)</let>
    <let name="x">(first (on-face ref 0 0))</let>
    <let name="y">(second (on-face ref 0 0))</let>
    <set attribute="claim">(closed-claim ref along inward depth (if through '(0) (list 0 depth)))</set>
    <pre>(has-room claim claims may-cross)</pre>
  </rule>

  <!-- Steps -->

  <rule name="rectangular-through-step" from="ThroughStep" to="Swept">
    <let name="label">"RECTANGULAR-THROUGH-STEP"</let>
    <let name="loops">(list (rectangle along inward))</let>
    <let name="dimensions">(record :length along :width inward :depth depth)</let>
  </rule>
  <rule name="slanted-through-step" from="ThroughStep" to="Swept">
    <let name="label">"SLANTED-THROUGH-STEP"</let>
    <let name="ends">(let ((narrow (between (* 0.1 inward) (* 0.85 inward)))) (one-of (list (list narrow inward) (list inward narrow))))</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list along (first ends)) (list 0 (second ends))))</let>
    <let name="dimensions">(record :length along :width inward :depth depth)</let>
  </rule>
  <rule name="two-sided-through-step" from="ThroughStep" to="Swept">
    <let name="label">"TWO-SIDED-THROUGH-STEP"</let>
    <let name="end">(between (* 0.35 inward) (* 0.85 inward))</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list along end) (list (/ along 2) inward) (list 0 end)))</let>
    <let name="dimensions">(record :length along :width inward :depth depth)</let>
  </rule>

  <rule name="rectangular-blind-step" from="BlindStep" to="Swept">
    <let name="label">"RECTANGULAR-BLIND-STEP"</let>
    <let name="loops">(list (rectangle along inward))</let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
  </rule>
  <rule name="triangular-blind-step" from="BlindStep" to="Swept">
    <let name="label">"TRIANGULAR-BLIND-STEP"</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list 0 inward)))</let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
  </rule>
  <rule name="circular-blind-step" from="BlindStep" to="Swept">
    <let name="label">"CIRCULAR-BLIND-STEP"</let>
    <let name="radius">(min along inward)</let>
    <let name="loops">(list (list '(0 0) (append (list radius 0) (polar radius 45)) (list 0 radius)))</let>
    <let name="dimensions">(long-and-wide radius radius depth)</let>
  </rule>

  <!-- Slots. Those right across, and the one with a round bottom, are drawn on the face at their end. -->

  <rule name="rectangular-through-slot" from="ThroughSlot" to="slot">
    <let name="label">"RECTANGULAR-THROUGH-SLOT"</let>
    <let name="above">(rotate (rotate (translate ref (/ along 2) 0 (/ depth -2)) :x 90) :z 90)</let>
    <let name="dimensions">(record :length depth :width along :depth inward)</let>
    <set attribute="slot.face">(face-of above)</set>
    <set attribute="slot.x">(first (on-face above 0 0))</set>
    <set attribute="slot.y">(second (on-face above 0 0))</set>
    <set attribute="slot.angle">(turn-of above)</set>
    <set attribute="slot.width">along</set>
    <set attribute="slot.depth">inward</set>
  </rule>
  <rule name="triangular-through-slot" from="ThroughSlot" to="Swept">
    <let name="label">"TRIANGULAR-THROUGH-SLOT"</let>
    <let name="extent">"through"</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list (/ along 2) inward)))</let>
    <let name="dimensions">(record :length depth :width along :depth inward)</let>
  </rule>
  <rule name="circular-through-slot" from="ThroughSlot" to="Swept">
    <let name="label">"CIRCULAR-THROUGH-SLOT"</let>
    <let name="extent">"through"</let>
    <let name="radius">(min (/ along 2) inward)</let>
    <let name="loops">(list (list '(0 0) (list (* 2 radius) 0 radius radius)))</let>
    <let name="dimensions">(record :length depth :width (* 2 radius) :depth radius)</let>
  </rule>

  <rule name="rectangular-blind-slot" from="BlindSlot" to="Swept">
    <let name="label">"RECTANGULAR-BLIND-SLOT"</let>
    <let name="loops">(list (rectangle along inward))</let>
    <let name="dimensions">(record :length inward :width along :depth depth)</let>
  </rule>
  <rule name="round-end-blind-slot" from="BlindSlot" to="Swept">
    <let name="label">"ROUND-END-BLIND-SLOT"</let>
    <let name="width">(min along (- (* 2 inward) 1))</let>
    <let name="straight">(- inward (/ width 2))</let>
    <let name="loops">(list (list '(0 0) (list width 0) (list width straight (/ width 2) inward) (list 0 straight)))</let>
    <let name="dimensions">(record :length inward :width width :depth depth)</let>
  </rule>
  <rule name="round-bottom-blind-slot" from="BlindSlot" to="Swept">
    <let name="label">"ROUND-BOTTOM-BLIND-SLOT"</let>
    <let name="radius">(min (/ (- along 1) 2) inward)</let>
    <let name="bulge">(first (polar radius 45))</let>
    <let name="loops">
      (list (list '(0 0) (list along 0 (+ (- along radius) bulge) bulge)
                  (list (- along radius) radius) (list radius radius (- radius bulge) bulge)))
    </let>
    <let name="dimensions">(record :length depth :width along :depth radius)</let>
  </rule>

  <!-- Holes, pockets and passages -->

  <rule name="round" from="Recess" to="hole" probability="0.22">
    <let name="label">(if (equal extent "through") "THROUGH-HOLE" "BLIND-HOLE")</let>
    <let name="diameter">inward</let>
    <let name="bottom">"flat"</let>
    <let name="dimensions">(record :diameter diameter :depth depth :position (transform ref '(0 0 0)))</let>
  </rule>
  <rule name="rectangular" from="Recess" to="pocket" probability="0.2">
    <let name="label">(if (equal extent "through") "RECTANGULAR-PASSAGE" "RECTANGULAR-POCKET")</let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
    <set attribute="pocket.length">along</set>
    <set attribute="pocket.width">inward</set>
    <set attribute="pocket.cornerRadius">0</set>
    <set attribute="pocket.angle">(turn-of ref)</set>
  </rule>
  <rule name="hexagonal" from="Recess" to="pocket" probability="0.2">
    <let name="label">(if (equal extent "through") "HEXAGONAL-PASSAGE" "HEXAGONAL-POCKET")</let>
    <let name="shape">"hexagon"</let>
    <let name="acrossFlats">(tidy (* 0.86 inward))</let>
    <let name="angle">(between 0 60)</let>
    <let name="dimensions">(long-and-wide (/ (* 2 acrossFlats) (sqrt 3)) acrossFlats depth)</let>
  </rule>
  <!-- Its length is the longest side, and its width the height on that side. -->
  <rule name="triangular" from="Recess" to="Swept" probability="0.2">
    <let name="label">(if (equal extent "through") "TRIANGULAR-PASSAGE" "TRIANGULAR-POCKET")</let>
    <let name="turn">(uniform 0 120)</let>
    <let name="corners">(mapcar (lambda (angle) (polar (/ inward 2) (+ turn angle (uniform -20 20)))) '(0 120 240))</let>
    <let name="sides">
      (mapcar (lambda (a b) (sqrt (+ (expt (- (first a) (first b)) 2) (expt (- (second a) (second b)) 2))))
              corners (append (rest corners) corners))
    </let>
    <let name="loops">(list corners)</let>
    <let name="dimensions">(let ((longest (apply #'max sides))) (long-and-wide longest (/ (apply #'* sides) inward longest) depth))</let>
  </rule>
  <rule name="obround" from="Recess" to="slot" probability="0.09">
    <pre>(equal extent "blind")</pre>
    <let name="label">"OBROUND-POCKET"</let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
    <set attribute="slot.ends">"round"</set>
    <set attribute="slot.length">along</set>
    <set attribute="slot.width">inward</set>
    <set attribute="slot.angle">(turn-of ref)</set>
  </rule>
  <rule name="ring" from="Recess" to="Swept" probability="0.09">
    <pre>(equal extent "blind")</pre>
    <let name="label">"ANNULAR-GROOVE"</let>
    <let name="inner">(between (/ inward 3) (- inward 0.4))</let>
    <let name="loops">(list (list 0 0 (/ inward 2)) (list 0 0 (/ inner 2)))</let>
    <let name="dimensions">(record :outer-diameter inward :inner-diameter inner :width (/ (- inward inner) 2) :depth depth)</let>
  </rule>

  <!-- A profile for which the modeller has no operation of its own is sketched, and then cut. -->
  <rule name="sketched" from="Swept" to="sketch sweep">
    <set attribute="sketch.plane">(face-of ref)</set>
    <set attribute="sketch.sketch">(mapcar (lambda (shape) (loop-on-face ref shape)) loops)</set>
  </rule>

  <!-- Edges come last. -->

  <rule name="another-blend" from="Blends" to="Blend Rest:Blends">
    <let name="ref">(any-corner size)</let>
    <let name="width">(between 0.5 4)</let>
    <let name="claim">(open-claim ref (first (room-at ref size)) width width)</let>
    <pre>(plusp count)</pre>
    <pre>(has-room claim claims (chance crossing))</pre>
    <set attribute="Rest.count">(- count 1)</set>
    <set attribute="Rest.claims">(cons claim claims)</set>
  </rule>
  <rule name="no-more-blends" from="Blends" to="">
    <pre>(zerop count)</pre>
  </rule>

  <rule name="chamfered" from="Blend" to="chamfer" probability="0.6">
    <let name="edges">(list (edge-of ref))</let>
  </rule>
  <rule name="rounded" from="Blend" to="fillet" probability="0.4">
    <let name="edges">(list (edge-of ref))</let>
    <let name="radius">width</let>
  </rule>
</grammar>
