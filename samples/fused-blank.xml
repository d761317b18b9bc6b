<?xml version="1.0" encoding="UTF-8"?>
<!-- A blank of blocks and cylinders fused together, after the MFTRCAD set of Xia et al., with 5 to 14 features. They
     cross each other, and start on bosses and on the floors and walls of other features. In millimetres.
     The labels are those of a machinist who starts from the smallest block or bar round the part. The label "?" says
     that no one name is right.
     A shape is drawn in a frame, its ref: x and y lie in a face, and z points out of the material. -->
<grammar version="1" name="Fused blank" start="Part">
  <parameter name="fewest" value="5">The fewest features</parameter>
  <parameter name="most" value="14">The most features</parameter>
  <parameter name="bosses" value="3">The most bosses</parameter>
  <parameter name="crossing" value="0.85">How strongly features seek to cross others, from 0 (never) to below 1</parameter>

  <functions><![CDATA[
    (defconstant least 2.5)  ; the smallest size of a feature
    (defconstant wall 1)     ; the thinnest wall between things that keep apart
    (defconstant far 500)    ; beyond any blank
    (defconstant faced "FACING")  ; the floor that is left round a boss

    (defun tidy (x) (/ (round (* 100 x)) 100))
    (defun between (low high) (tidy (uniform low (max low high))))
    (defun up-to (most) (between least most))
    (defun polar (radius degrees)
      (let ((angle (* degrees (/ pi 180)))) (list (* radius (cos angle)) (* radius (sin angle)))))
    (defun rectangle (x y) (list '(0 0) (list x 0) (list x y) (list 0 y)))
    (defun centred (x y) (mapcar (lambda (corner) (mapcar #'- corner (list (/ x 2) (/ y 2)))) (rectangle x y)))
    (defun long-and-wide (a b depth) (record :length (max a b) :width (min a b) :depth depth))

    ;;; Boxes. A box is its lowest and its highest corner, and a side is an axis (0 to 2) with a sign.

    (defun box (ref from to)
      (let ((a (transform ref from)) (b (transform ref to))) (list (mapcar #'min a b) (mapcar #'max a b))))
    (defun centred-box (ref x y from to) (box ref (list (/ x -2) (/ y -2) from) (list (/ x 2) (/ y 2) to)))
    (defun sizes (box) (mapcar #'- (second box) (first box)))
    (defun volume (box) (apply #'* (mapcar (lambda (size) (max 0 size)) (sizes box))))
    (defun common (a b) (list (mapcar #'max (first a) (first b)) (mapcar #'min (second a) (second b))))
    (defun around (a b) (list (mapcar #'min (first a) (first b)) (mapcar #'max (second a) (second b))))
    (defun apart (a b) (< (apply #'min (sizes (common a b))) (- 0.02 wall)))
    (defun direction (ref axis) (mapcar #'- (transform ref axis) (transform ref '(0 0 0))))
    (defun side-of (ref)
      (let* ((out (mapcar #'round (direction ref '(0 0 1)))) (axis (position-if-not #'zerop out)))
        (list axis (nth axis out))))
    (defun level (box side) (if (plusp (second side)) (nth (first side) (second box)) (- (nth (first side) (first box)))))
    (defun is-level (a b side) (< (abs (- (level a side) (level b side))) 0.001))
    (defun other-axes (axis) (remove axis '(0 1 2)))

    ;;; Sites. A site is a rectangle on a face, with its ref at a corner, and the depth of the material behind it.
    ;;; Its solid is a block or cylinder of the blank, whose box holds it, and whose inner box it holds.

    (defun site-on (solid solids)
      (let* ((inner (field solid :inner))
             (middle (apply #'translate (origin) (mapcar (lambda (low high) (/ (+ low high) 2)) (first inner) (second inner))))
             (turn (one-of (or (field solid :turns) '((:x 0) (:x 90) (:x 180) (:x 270) (:y 90) (:y 270)))))
             (turned (rotate (rotate middle (first turn) (second turn)) :z (one-of '(0 90 180 270))))
             (room (mapcar (lambda (axis) (abs (apply #'+ (mapcar #'* (sizes inner) (direction turned axis)))))
                           '((1 0 0) (0 1 0) (0 0 1)))))
        (record :ref (translate turned (/ (first room) -2) (/ (second room) -2) (/ (third room) 2))
                :room room :solid solid :others (remove solid solids) :within nil)))
    ;; The blocks are divided in two ways, so that a feature can lie across their joints.
    (defun any-site (divisions) (let ((solids (one-of divisions))) (site-on (one-of solids) solids)))
    (defun is-plain (site) (eq 'block (field (field site :solid) :kind)))
    (defun has-edges (site) (not (field (field site :solid) :turns)))
    (defun inner-site (site claim ref room)
      (record :ref ref :room room :solid (field site :solid) :others (field site :others)
              :within (cons claim (field site :within))))
    (defun room-in (site axis) (nth axis (field site :room)))
    (defun spot (site x y)
      (translate (field site :ref) (between (+ wall (/ x 2)) (- (room-in site 0) wall (/ x 2)))
                                   (between (+ wall (/ y 2)) (- (room-in site 1) wall (/ y 2))) 0))
    (defun is-free (site way) (every (lambda (other) (apart way (field other :box))) (field site :others)))
    (defun lies-behind (solid mouth axis)
      (let ((inner (field solid :inner)))
        (every (lambda (at) (and (>= (nth at (first mouth)) (+ (nth at (first inner)) wall))
                                 (<= (nth at (second mouth)) (- (nth at (second inner)) wall))))
               (other-axes axis))))
    ;; How deep a cut right through goes. Nothing if it would only graze one of the solids.
    (defun depth-through (site ref x y)
      (let* ((side (side-of ref)) (mouth (centred-box ref x y 0 0)) (way (centred-box ref x y 0 (- far)))
             (met (remove-if (lambda (other) (apart way (field other :box))) (field site :others))))
        (if (every (lambda (other) (lies-behind other mouth (first side))) met)
            (+ (level mouth side)
               (apply #'max (mapcar (lambda (solid) (level (field solid :box) (list (first side) (- (second side)))))
                                    (cons (field site :solid) met)))))))

    ;;; The blank. Its body is a row of blocks along x, or a round bar along z.

    (defun block-of (box) (record :kind 'block :box box :inner box :turns nil))
    (defun row-of (heights width from)
      (if heights
          (let ((to (+ from (between 18 42))))
            (cons (block-of (list (list from 0 0) (list to width (first heights)))) (row-of (rest heights) width to)))))
    (defun height-of (solid) (level (field solid :box) '(2 1)))
    (defun hull-of (solids) (reduce #'around (mapcar (lambda (solid) (field solid :box)) solids)))
    (defun slab-and-uprights (row)
      (let ((lowest (apply #'min (mapcar #'height-of row))) (hull (hull-of row)))
        (cons (block-of (common hull (list (first hull) (list far far lowest))))
              (mapcar (lambda (solid) (block-of (common (field solid :box) (list (list 0 0 lowest) (second hull)))))
                      (remove lowest row :key #'height-of)))))
    ;; Half a cylinder at the start of the row.
    (defun round-end (row)
      (let ((radius (/ (second (sizes (hull-of row))) 2)) (height (height-of (first row))))
        (record :kind 'end :turns '((:x 0) (:x 180)) :box (list (list (- radius) 0 0) (list 0 (* 2 radius) height))
                :inner (list (list (* -0.65 radius) (* 0.25 radius) 0) (list 0 (* 1.75 radius) height)))))
    (defun bar-of (diameter height)
      (record :kind 'bar :turns '((:x 0) (:x 180)) :box (centred-box (origin) diameter diameter 0 height)
              :inner (centred-box (origin) (* 0.7 diameter) (* 0.7 diameter) 0 height)))

    ;; A boss stands on the body or on another boss. One that is flush with an edge may as well be called a step's wall.
    (defun try-boss (divisions body)
      (let* ((site (any-site divisions)) (host (field site :solid)) (side (side-of (field site :ref)))
             (is-round (and (not (eq 'bar (field (first body) :kind))) (chance 0.5)))
             (is-flush (and (is-plain site) (not is-round) (chance 0.15)))
             (x (between 10 (min 32 (* 0.7 (room-in site 0)))))
             (y (if is-round x (between (max 10 (* 0.5 x)) (min (* 2 x) (* 0.7 (room-in site 1))))))
             (height (between 4 20))
             (ref (if is-flush
                      (translate (field site :ref) (/ x 2) (between (+ 2 (/ y 2)) (- (room-in site 1) 2 (/ y 2))) 0)
                      (spot site x y)))
             (own (centred-box ref x y 0 height)) (hull (hull-of body))
             (is-outside (> (+ (level own side) (- height) 0.001) (level hull side))))
        (if (and (< (+ x 4) (room-in site 0)) (< (+ y 4) (room-in site 1))
                 (is-free site (centred-box ref (+ x 4) (+ y 4) 0 far))
                 (or (member (field host :kind) '(block end bar)) (equal side (field host :side)))
                 ;; On a step it stays below the top, and beside a round end there is none.
                 (or is-outside (and (is-plain site) (not is-flush) (< (+ wall (level own side)) (level hull side))))
                 (or (= 2 (first side)) (notany (lambda (solid) (eq 'end (field solid :kind))) body)))
            (record :kind 'boss :box own :side side :ref ref :height height :host host
                    :is-flush is-flush :is-outside is-outside
                    :loop (if is-round (list 0 0 (/ x 2)) (centred x y))
                    :dimensions (if is-round (record :diameter x :height height)
                                    (record :length (max x y) :width (min x y) :height height))
                    :inner (if is-round (centred-box ref (* 0.7 x) (* 0.7 x) 0 height) own)
                    :turns (if is-round (list (turn-towards side)))))))
    (defun turn-towards (side)
      (second (assoc side '(((2 1) (:x 0)) ((2 -1) (:x 180)) ((1 -1) (:x 90)) ((1 1) (:x 270)) ((0 1) (:y 90)) ((0 -1) (:y 270)))
                     :test #'equal)))
    (defun with-bosses (divisions bosses) (mapcar (lambda (solids) (append solids bosses)) divisions))
    (defun bosses-on (divisions count)
      (let ((found nil))
        (dotimes (try 40)
          (let ((boss (if (< (length found) count) (try-boss (with-bosses divisions found) (first divisions)))))
            (if boss (setq found (append found (list boss))))))
        found))

    ;;; The labels of the blank's faces

    (defun bosses-at (side bosses)
      (remove-if-not (lambda (boss) (and (field boss :is-outside) (equal side (field boss :side)))) bosses))
    (defun outer-label (side bosses)
      (let ((standing (bosses-at side bosses)))
        (cond ((null standing) "STOCK") ((some (lambda (boss) (field boss :is-flush)) standing) "?") (t faced))))
    ;; A block below the highest is the floor of a step or slot, whose walls are the sides of its neighbours.
    (defun block-labels (block row cut bosses)
      (let ((at (position block row)) (hull (hull-of row)))
        (mapcar (lambda (role side floor)
                  (if (is-level (field block :box) hull side)
                      (list role (outer-label side bosses))
                      (list role cut (format nil "gap ~d" floor))))
                '("top" "bottom" "line1" "line2" "line3" "line4")
                '((2 1) (2 -1) (1 -1) (0 1) (1 1) (0 -1))
                (list at at at (+ at 1) at (- at 1)))))
    (defun boss-labels (boss bosses body)
      (list (list "top" (cond ((find boss bosses :key (lambda (other) (field other :host))) "?")
                              ((is-level (field boss :box) (hull-of (append body bosses)) (field boss :side)) "STOCK")
                              ((field boss :is-flush) "?")
                              (t "BOSS")))
            (list "*" (if (field boss :is-flush) "?" "BOSS"))))

    ;;; From a frame to a sketch on one of the base planes

    (defun plane-of (ref) (nth (first (side-of ref)) '("yz" "xz" "xy")))
    (defun plane-sign (ref) (if (= 1 (first (side-of ref))) -1 1))
    (defun offset-of (ref) (* (plane-sign ref) (nth (first (side-of ref)) (transform ref '(0 0 0)))))
    (defun is-along-plane (ref) (= (plane-sign ref) (second (side-of ref))))
    (defun in-plane (ref numbers)
      (if numbers
          (let ((point (transform ref (list (first numbers) (second numbers) 0))))
            (append (mapcar (lambda (axis) (nth axis point)) (other-axes (first (side-of ref)))) (in-plane ref (cddr numbers))))))
    (defun loop-in-plane (ref shape)
      (if (numberp (first shape))
          (append (in-plane ref (subseq shape 0 2)) (cddr shape))
          (mapcar (lambda (corner) (in-plane ref corner)) shape)))

    ;;; Claims. No other feature may touch the sections that a feature keeps, so its whole outline is there to be seen.

    ;; A blind recess must stay in one piece, or its first piece would pass for one that goes through.
    (defun claim-of (box kept &optional blind-axis) (record :box box :kept kept :blind-axis blind-axis))
    (defun spares (a b)
      (let ((own (field b :box)) (axis (field b :blind-axis)))
        (and (every (lambda (section) (apart section (field a :box))) (field b :kept))
             (< (volume (common own (field a :box))) (* 0.4 (volume own)))
             (or (null axis)
                 (some (lambda (at) (< (nth at (sizes (common own (field a :box)))) (* 0.4 (nth at (sizes own)))))
                       (other-axes axis))))))
    ;; Faces that nearly meet would leave slivers, and those that meet in the material would merge.
    (defun is-distinct (a b hull)
      (every (lambda (side) (or (> (abs (- (level a side) (level b side))) 0.3)
                                (and (is-level a b side) (some (lambda (solid) (is-level a (field solid :box) side)) hull))))
             '((0 1) (0 -1) (1 1) (1 -1) (2 1) (2 -1))))
    (defun has-room (claim site claims crossing)
      (let ((met (remove-if (lambda (other) (or (member other (field site :within)) (apart (field claim :box) (field other :box))))
                            claims))
            (solids (cons (field site :solid) (field site :others))))
        (if met
            (and (plusp crossing)
                 (every (lambda (other) (and (spares claim other) (spares other claim)
                                             (is-distinct (field claim :box) (field other :box) solids)))
                        met))
            (not (chance crossing)))))
    (defun roomy (sites) (remove-if (lambda (site) (< (apply #'min (field site :room)) (+ least (* 3 wall)))) sites))
    (defun floor-site (site claim ref x y depth)
      (inner-site site claim (translate ref 0 0 (- depth)) (list x y (- (room-in site 2) depth))))
    ;; The wall that faces the edge at which the ref lies.
    (defun wall-site (site claim ref x y depth)
      (inner-site site claim (rotate (translate ref 0 y (- depth)) :x 90) (list x depth (- (room-in site 1) y))))
  ]]></functions>

  <nonterminal name="Part"/>
  <nonterminal name="Body" inherited="count" synthesized="divisions"/>
  <nonterminal name="Row" inherited="count heights cut" synthesized="divisions"/>
  <nonterminal name="Blocks" inherited="rest row cut raised"/>
  <nonterminal name="End" inherited="end"/>
  <nonterminal name="Bosses" inherited="rest raised body"/>
  <nonterminal name="Raised" inherited="ref loops height label dimensions"/>
  <nonterminal name="Cuts" inherited="divisions count claims sites"/>
  <nonterminal name="Cut" inherited="divisions claims sites" synthesized="claim offered"/>
  <nonterminal name="Placed" inherited="site claims" synthesized="claim offered"/>
  <!-- These fit a profile into a rectangle, which starts at the ref. Their floor is that rectangle if they are square. -->
  <nonterminal name="ThroughStep" inherited="ref along inward depth" synthesized="square"/>
  <nonterminal name="BlindStep" inherited="ref along inward depth" synthesized="square"/>
  <nonterminal name="ThroughSlot" inherited="ref along inward depth" synthesized="square"/>
  <nonterminal name="BlindSlot" inherited="ref along inward depth" synthesized="square"/>
  <nonterminal name="Blend" inherited="ref width depth"/>
  <!-- A recess has the ref in its middle. Its floor holds a rectangle of this share of its size. -->
  <nonterminal name="Recess" inherited="ref along inward depth through shape" synthesized="share"/>
  <nonterminal name="Swept" inherited="ref loops depth label dimensions"/>

  <terminal name="sketch" operation="sketch"/>
  <terminal name="extrude" operation="extrude"/>
  <terminal name="cut" operation="cut"/>

  <rule name="part" from="Part" to="Body Cuts">
    <set attribute="Body.count">(uniform-integer (min 1 bosses) bosses)</set>
    <set attribute="Cuts.divisions">Body.divisions</set>
    <set attribute="Cuts.count">(uniform-integer fewest most)</set>
    <set attribute="Cuts.claims">nil</set>
    <set attribute="Cuts.sites">nil</set>
  </rule>

  <!-- The blank -->

  <rule name="one-block" from="Body" to="Row" probability="0.25">
    <let name="heights">(make-list 2 :initial-element (between 18 40))</let>
    <let name="cut">"?"</let>
  </rule>
  <rule name="ell" from="Body" to="Row" probability="0.25">
    <let name="heights">(one-of (let ((two (list (between 14 26) (between 34 55)))) (list two (reverse two))))</let>
    <let name="cut">"RECTANGULAR-THROUGH-STEP"</let>
    <set attribute="Row.count">(uniform-integer 0 count)</set>
  </rule>
  <rule name="tee" from="Body" to="Row" probability="0.15">
    <let name="heights">(list (between 14 26) (between 34 55) (between 14 26))</let>
    <let name="cut">"RECTANGULAR-THROUGH-STEP"</let>
    <set attribute="Row.count">(uniform-integer 0 count)</set>
  </rule>
  <rule name="stairs" from="Body" to="Row" probability="0.1">
    <let name="heights">(list (between 14 22) (between 28 38) (between 44 55))</let>
    <let name="cut">"RECTANGULAR-THROUGH-STEP"</let>
    <set attribute="Row.count">(uniform-integer 0 count)</set>
  </rule>
  <rule name="channel" from="Body" to="Row" probability="0.15">
    <let name="heights">(let ((high (between 34 55))) (list high (between 14 26) high))</let>
    <let name="cut">"RECTANGULAR-THROUGH-SLOT"</let>
    <set attribute="Row.count">(uniform-integer 0 count)</set>
  </rule>
  <!-- Its end round a boss may be turned or milled, and so has no one name. -->
  <rule name="bar" from="Body" to="Raised Bosses" probability="0.1">
    <let name="diameter">(between 55 90)</let>
    <let name="height">(between 18 40)</let>
    <let name="body">(list (bar-of diameter height))</let>
    <let name="raised">(bosses-on (list body) count)</let>
    <let name="rest">raised</let>
    <let name="ref">(origin)</let>
    <let name="loops">(list (list 0 0 (/ diameter 2)))</let>
    <let name="dimensions">(record)</let>
    <let name="label">
      (append (mapcar (lambda (role side) (list role (if (bosses-at side raised) "?" "PLANEFACE")))
                      '("top" "bottom") '((2 1) (2 -1)))
              '(("*" "LONGTURN-OUT")))
    </let>
    <set attribute="divisions">(with-bosses (list body) raised)</set>
  </rule>

  <rule name="row" from="Row" to="Blocks End Bosses">
    <let name="row">(row-of heights (between 30 65) 0)</let>
    <let name="end">(if (chance 0.2) (list (round-end row)))</let>
    <let name="body">(append row end)</let>
    <let name="plain">(list body (append (slab-and-uprights row) end))</let>
    <let name="raised">(bosses-on plain count)</let>
    <set attribute="Blocks.rest">row</set>
    <set attribute="Bosses.rest">raised</set>
    <set attribute="divisions">(with-bosses plain raised)</set>
  </rule>

  <rule name="another-block" from="Blocks" to="Raised Rest:Blocks">
    <pre>rest</pre>
    <let name="own">(field (first rest) :box)</let>
    <let name="ref">(apply #'translate (origin) (first own))</let>
    <let name="loops">(list (rectangle (first (sizes own)) (second (sizes own))))</let>
    <let name="height">(third (sizes own))</let>
    <let name="label">(block-labels (first rest) row cut raised)</let>
    <let name="dimensions">(record)</let>
    <set attribute="Rest.rest">(cdr rest)</set>
  </rule>
  <rule name="no-more-blocks" from="Blocks" to=""><pre>(null rest)</pre></rule>

  <rule name="round-end" from="End" to="Raised">
    <pre>end</pre>
    <let name="size">(sizes (field (first end) :box))</let>
    <let name="ref">(origin)</let>
    <let name="loops">(list (list '(0 0) (list 0 (second size) (- (first size)) (first size))))</let>
    <let name="height">(third size)</let>
    <let name="label">"CONTOUR"</let>
    <let name="dimensions">(record :radius (first size) :depth height)</let>
  </rule>
  <rule name="square-end" from="End" to=""><pre>(null end)</pre></rule>

  <rule name="another-boss" from="Bosses" to="Raised Rest:Bosses">
    <pre>rest</pre>
    <let name="ref">(field (first rest) :ref)</let>
    <let name="loops">(list (field (first rest) :loop))</let>
    <let name="height">(field (first rest) :height)</let>
    <let name="label">(boss-labels (first rest) raised body)</let>
    <let name="dimensions">(field (first rest) :dimensions)</let>
    <set attribute="Rest.rest">(cdr rest)</set>
  </rule>
  <rule name="no-more-bosses" from="Bosses" to=""><pre>(null rest)</pre></rule>

  <!-- Where a cut lies -->

  <rule name="another-cut" from="Cuts" to="Cut Rest:Cuts">
    <pre>(plusp count)</pre>
    <set attribute="Rest.count">(- count 1)</set>
    <set attribute="Rest.claims">(cons Cut.claim claims)</set>
    <set attribute="Rest.sites">(append (roomy Cut.offered) sites)</set>
  </rule>
  <rule name="no-more-cuts" from="Cuts" to=""><pre>(zerop count)</pre></rule>

  <rule name="along-an-edge" from="Cut" to="ThroughStep" probability="0.12">
    <let name="site">(any-site divisions)</let>
    <let name="ref">(field site :ref)</let>
    <let name="along">(room-in site 0)</let>
    <let name="inward">(between 4 (* 0.55 (room-in site 1)))</let>
    <let name="depth">(between 4 (* 0.55 (room-in site 2)))</let>
    <pre>(and (is-plain site) (> (min (room-in site 1) (room-in site 2)) 8))</pre>
    <pre>(is-free site (box ref (list (- far) (- far) far) (list far inward (- depth))))</pre>
    <set attribute="claim">
      (claim-of (box ref '(0 0 0) (list along inward (- depth)))
                (list (box ref '(0 0 0) (list 0 inward (- depth))) (box ref (list 0 inward (- depth)) (list (* 0.6 along) 0 (- depth)))))
    </set>
    <pre>(has-room claim site claims crossing)</pre>
    <set attribute="offered">
      (if ThroughStep.square (list (floor-site site claim ref along inward depth) (wall-site site claim ref along inward depth)))
    </set>
  </rule>

  <rule name="at-a-corner" from="Cut" to="BlindStep" probability="0.11">
    <let name="site">(any-site divisions)</let>
    <let name="ref">(field site :ref)</let>
    <let name="along">(up-to (* 0.6 (room-in site 0)))</let>
    <let name="inward">(up-to (* 0.6 (room-in site 1)))</let>
    <let name="depth">(up-to (* 0.6 (room-in site 2)))</let>
    <pre>(and (is-plain site) (is-free site (box ref (list (- far) (- far) far) (list along inward (- depth)))))</pre>
    <set attribute="claim">
      (claim-of (box ref '(0 0 0) (list along inward (- depth))) (list (box ref (list 0 0 (- depth)) (list along inward (- depth)))))
    </set>
    <pre>(has-room claim site claims crossing)</pre>
    <set attribute="offered">
      (if BlindStep.square (list (floor-site site claim ref along inward depth) (wall-site site claim ref along inward depth)))
    </set>
  </rule>

  <!-- These two are drawn on the face at their end. -->
  <rule name="right-across" from="Cut" to="ThroughSlot" probability="0.1">
    <let name="site">(any-site divisions)</let>
    <let name="along">(up-to (* 0.5 (room-in site 0)))</let>
    <let name="inward">(up-to (* 0.5 (room-in site 1)))</let>
    <let name="depth">(room-in site 2)</let>
    <let name="ref">(translate (field site :ref) (between wall (- (room-in site 0) along wall)) 0 0)</let>
    <pre>(and (has-edges site) (> (room-in site 0) 8) (is-free site (box ref (list 0 (- far) far) (list along inward (- far)))))</pre>
    <set attribute="claim">(claim-of (box ref '(0 0 0) (list along inward (- depth))) (list (box ref '(0 0 0) (list along inward 0))))</set>
    <pre>(has-room claim site claims crossing)</pre>
    <set attribute="offered">(if ThroughSlot.square (list (wall-site site claim ref along inward depth)))</set>
  </rule>

  <rule name="on-an-edge" from="Cut" to="Blend" probability="0.07">
    <let name="site">(any-site divisions)</let>
    <let name="ref">(field site :ref)</let>
    <let name="width">(between 0.5 (min 4 (* 0.15 (room-in site 0)) (* 0.15 (room-in site 1))))</let>
    <let name="depth">(room-in site 2)</let>
    <pre>(and (has-edges site) (is-free site (box ref (list (- far) (- far) far) (list width width (- far)))))</pre>
    <!-- It keeps a stretch of the faces that it joins, too. -->
    <set attribute="claim">
      (claim-of (box ref '(0 0 0) (list width width (- depth))) (list (box ref '(0 0 0) (list (* 3 width) (* 3 width) 0))))
    </set>
    <pre>(has-room claim site claims crossing)</pre>
    <set attribute="offered">nil</set>
  </rule>

  <rule name="in-an-edge" from="Cut" to="BlindSlot" probability="0.09">
    <let name="site">(any-site divisions)</let>
    <let name="along">(up-to (* 0.6 (room-in site 0)))</let>
    <let name="inward">(up-to (* 0.6 (room-in site 1)))</let>
    <let name="depth">(up-to (* 0.6 (room-in site 2)))</let>
    <let name="ref">(translate (field site :ref) (between wall (- (room-in site 0) along wall)) 0 0)</let>
    <pre>(and (has-edges site) (> (room-in site 0) 8) (is-free site (box ref (list 0 (- far) far) (list along inward (- depth)))))</pre>
    <set attribute="claim">
      (claim-of (box ref '(0 0 0) (list along inward (- depth))) (list (box ref (list 0 0 (- depth)) (list along inward (- depth)))))
    </set>
    <pre>(has-room claim site claims crossing)</pre>
    <set attribute="offered">(if BlindSlot.square (list (floor-site site claim ref along inward depth)))</set>
  </rule>

  <rule name="within-a-face" from="Cut" to="Placed" probability="0.26">
    <let name="site">(any-site divisions)</let>
    <pre>(> (min (room-in site 0) (room-in site 1)) (+ least (* 3 wall)))</pre>
  </rule>
  <rule name="within-a-feature" from="Cut" to="Placed" probability="0.25">
    <pre>sites</pre>
    <let name="site">(if sites (one-of sites))</let>
  </rule>

  <rule name="recess" from="Placed" to="Recess">
    <let name="shape">(one-of '(round round round rectangle rectangle rectangle hexagon hexagon triangle triangle obround ring))</let>
    <let name="long">(between (+ least wall) (min 32 (- (room-in site 0) (* 2 wall))))</let>
    <let name="inward">(up-to (min (- long wall) (- (room-in site 1) (* 2 wall))))</let>
    <let name="along">(if (member shape '(rectangle obround)) long inward)</let>
    <let name="ref">(spot site along inward)</let>
    <let name="through">(and (not (member shape '(obround ring))) (chance 0.45))</let>
    <let name="way">(if through (depth-through site ref along inward) (between 2 (* 0.7 (- (room-in site 2) wall))))</let>
    <let name="depth">(or way 0)</let>
    <pre>(and way (is-free site (centred-box ref along inward 0 far)))</pre>
    <set attribute="claim">
      (let ((own (centred-box ref along inward 0 (- depth))) (mouth (centred-box ref along inward 0 0)))
        (cond (through (claim-of own (list mouth)))
              ((eq shape 'ring) (claim-of own (list own)))
              (t (claim-of own (list mouth (centred-box ref along inward (- depth) (- depth))) (first (side-of ref))))))
    </set>
    <pre>(has-room claim site claims (if (field site :within) (* 0.5 crossing) crossing))</pre>
    <set attribute="offered">
      (let ((x (* Recess.share along)) (y (* Recess.share inward)))
        (if (not through) (list (floor-site site claim (translate ref (/ x -2) (/ y -2) 0) x y depth))))
    </set>
  </rule>

  <!-- Steps -->

  <rule name="rectangular-through-step" from="ThroughStep" to="Swept" probability="0.5">
    <let name="label">"RECTANGULAR-THROUGH-STEP"</let>
    <let name="loops">(list (rectangle along inward))</let>
    <let name="dimensions">(record :length along :width inward :depth depth)</let>
    <set attribute="square">t</set>
  </rule>
  <rule name="slanted-through-step" from="ThroughStep" to="Swept">
    <let name="label">"SLANTED-THROUGH-STEP"</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list along (between (* 0.2 inward) (* 0.8 inward))) (list 0 inward)))</let>
    <let name="dimensions">(record :length along :width inward :depth depth)</let>
    <set attribute="square">nil</set>
  </rule>
  <rule name="two-sided-through-step" from="ThroughStep" to="Swept">
    <let name="label">"TWO-SIDED-THROUGH-STEP"</let>
    <let name="end">(between (* 0.35 inward) (* 0.8 inward))</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list along end) (list (/ along 2) inward) (list 0 end)))</let>
    <let name="dimensions">(record :length along :width inward :depth depth)</let>
    <set attribute="square">nil</set>
  </rule>

  <rule name="rectangular-blind-step" from="BlindStep" to="Swept" probability="0.5">
    <let name="label">"RECTANGULAR-BLIND-STEP"</let>
    <let name="loops">(list (rectangle along inward))</let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
    <set attribute="square">t</set>
  </rule>
  <rule name="triangular-blind-step" from="BlindStep" to="Swept">
    <let name="label">"TRIANGULAR-BLIND-STEP"</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list 0 inward)))</let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
    <set attribute="square">nil</set>
  </rule>
  <rule name="circular-blind-step" from="BlindStep" to="Swept">
    <let name="label">"CIRCULAR-BLIND-STEP"</let>
    <let name="radius">(min along inward)</let>
    <let name="loops">(list (list '(0 0) (append (list radius 0) (polar radius 45)) (list 0 radius)))</let>
    <let name="dimensions">(long-and-wide radius radius depth)</let>
    <set attribute="square">nil</set>
  </rule>

  <!-- Slots -->

  <rule name="rectangular-through-slot" from="ThroughSlot" to="Swept" probability="0.5">
    <let name="label">"RECTANGULAR-THROUGH-SLOT"</let>
    <let name="loops">(list (rectangle along inward))</let>
    <let name="dimensions">(record :length depth :width along :depth inward)</let>
    <set attribute="square">t</set>
  </rule>
  <rule name="triangular-through-slot" from="ThroughSlot" to="Swept">
    <let name="label">"TRIANGULAR-THROUGH-SLOT"</let>
    <let name="loops">(list (list '(0 0) (list along 0) (list (/ along 2) inward)))</let>
    <let name="dimensions">(record :length depth :width along :depth inward)</let>
    <set attribute="square">nil</set>
  </rule>
  <rule name="circular-through-slot" from="ThroughSlot" to="Swept">
    <let name="label">"CIRCULAR-THROUGH-SLOT"</let>
    <let name="radius">(min (/ along 2) inward)</let>
    <let name="loops">(list (list '(0 0) (list (* 2 radius) 0 radius radius)))</let>
    <let name="dimensions">(record :length depth :width (* 2 radius) :depth radius)</let>
    <set attribute="square">nil</set>
  </rule>

  <rule name="rectangular-blind-slot" from="BlindSlot" to="Swept" probability="0.4">
    <let name="label">"RECTANGULAR-BLIND-SLOT"</let>
    <let name="loops">(list (rectangle along inward))</let>
    <let name="dimensions">(record :length inward :width along :depth depth)</let>
    <set attribute="square">t</set>
  </rule>
  <rule name="round-end-blind-slot" from="BlindSlot" to="Swept">
    <let name="label">"ROUND-END-BLIND-SLOT"</let>
    <let name="width">(min along (- (* 2 inward) 2))</let>
    <let name="straight">(- inward (/ width 2))</let>
    <let name="loops">(list (list '(0 0) (list width 0) (list width straight (/ width 2) inward) (list 0 straight)))</let>
    <let name="dimensions">(record :length inward :width width :depth depth)</let>
    <set attribute="square">nil</set>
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
    <set attribute="square">nil</set>
  </rule>

  <!-- Edges -->

  <rule name="chamfer" from="Blend" to="Swept">
    <let name="label">"CHAMFER"</let>
    <let name="loops">(list (list '(0 0) (list width 0) (list 0 width)))</let>
    <let name="dimensions">(record :width width)</let>
  </rule>
  <rule name="fillet" from="Blend" to="Swept">
    <let name="label">"FILLET"</let>
    <let name="middle">(- width (first (polar width 45)))</let>
    <let name="loops">(list (list '(0 0) (list width 0 middle middle) (list 0 width)))</let>
    <let name="dimensions">(record :radius width)</let>
  </rule>

  <!-- Holes, pockets and passages. Nothing starts in a hole, where it might pass for a further step of that hole. -->

  <rule name="round" from="Recess" to="Swept">
    <pre>(eq shape 'round)</pre>
    <let name="label">(if through "THROUGH-HOLE" "BLIND-HOLE")</let>
    <let name="loops">(list (list 0 0 (/ inward 2)))</let>
    <let name="dimensions">(record :diameter inward :depth depth :position (transform ref '(0 0 0)))</let>
    <set attribute="share">0</set>
  </rule>
  <rule name="rectangular" from="Recess" to="Swept">
    <pre>(eq shape 'rectangle)</pre>
    <let name="label">(if through "RECTANGULAR-PASSAGE" "RECTANGULAR-POCKET")</let>
    <let name="loops">(list (centred along inward))</let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
    <set attribute="share">1</set>
  </rule>
  <rule name="hexagonal" from="Recess" to="Swept">
    <pre>(eq shape 'hexagon)</pre>
    <let name="label">(if through "HEXAGONAL-PASSAGE" "HEXAGONAL-POCKET")</let>
    <let name="turn">(uniform 0 60)</let>
    <let name="loops">(list (mapcar (lambda (angle) (polar (/ inward 2) (+ turn angle))) '(0 60 120 180 240 300)))</let>
    <let name="dimensions">(long-and-wide inward (second (polar inward 60)) depth)</let>
    <set attribute="share">0.6</set>
  </rule>
  <rule name="triangular" from="Recess" to="Swept">
    <pre>(eq shape 'triangle)</pre>
    <let name="label">(if through "TRIANGULAR-PASSAGE" "TRIANGULAR-POCKET")</let>
    <let name="turn">(uniform 0 120)</let>
    <let name="loops">(list (mapcar (lambda (angle) (polar (/ inward 2) (+ turn angle))) '(0 120 240)))</let>
    <let name="dimensions">(long-and-wide (second (polar inward 60)) (* 0.75 inward) depth)</let>
    <set attribute="share">0.35</set>
  </rule>
  <rule name="obround" from="Recess" to="Swept">
    <pre>(eq shape 'obround)</pre>
    <let name="label">"OBROUND-POCKET"</let>
    <let name="loops">
      (let ((x (/ (- along inward) 2)) (y (/ inward 2)))
        (list (list (list (- x) (- y)) (list x (- y) (+ x y) 0) (list x y) (list (- x) y (- (+ x y)) 0))))
    </let>
    <let name="dimensions">(long-and-wide along inward depth)</let>
    <set attribute="share">0.7</set>
  </rule>
  <rule name="ring" from="Recess" to="Swept">
    <pre>(eq shape 'ring)</pre>
    <let name="label">"ANNULAR-GROOVE"</let>
    <let name="inner">(between (/ inward 2) (- inward 1))</let>
    <let name="loops">(list (list 0 0 (/ inward 2)) (list 0 0 (/ inner 2)))</let>
    <let name="dimensions">(record :outer-diameter inward :inner-diameter inner :width (/ (- inward inner) 2) :depth depth)</let>
    <set attribute="share">0</set>
  </rule>

  <!-- Every shape is sketched on a base plane, so that it needs no face that a cut may have changed. -->

  <rule name="extruded" from="Raised" to="sketch extrude">
    <let name="plane">(plane-of ref)</let>
    <let name="offset">(offset-of ref)</let>
    <set attribute="sketch.sketch">(mapcar (lambda (shape) (loop-in-plane ref shape)) loops)</set>
    <set attribute="extrude.direction">(if (is-along-plane ref) "out" "in")</set>
  </rule>
  <rule name="swept" from="Swept" to="sketch cut">
    <let name="plane">(plane-of ref)</let>
    <let name="offset">(offset-of ref)</let>
    <set attribute="sketch.sketch">(mapcar (lambda (shape) (loop-in-plane ref shape)) loops)</set>
    <set attribute="cut.direction">(if (is-along-plane ref) "in" "out")</set>
  </rule>
</grammar>
