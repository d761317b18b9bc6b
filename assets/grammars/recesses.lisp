;;; The outlines that name a recess, the doubt in each name, and the readings.
;;; A reading is a record of a feature's dimensions and its doubt.

;;; Outlines

;; The radius that a cutter leaves between two walls.
(defun corner? (round)
  (and (field round 'hollow) (= (field round 'tangents) 2) (< (field round 'sweep) +corner-sweep+)))

;; Flat walls round a convex space, sharp or rounded in the corners.
(defun-cached polygonal? (outline)
  (and (field outline 'convex)
       (flats outline)
       (zerop (field outline 'curves))
       (every #'corner? (rounds outline))))

(defun polygon? (outline angles)
  (and (polygonal? outline)
       (= (length angles) (length (angles outline)))
       (every #'same-angle? angles (angles outline))))

(defun angles-among? (outline angles)
  (every (lambda (angle) (member angle angles :test #'same-angle?)) (angles outline)))

(defun count-square-walls (outline) (count-if #'aligned? (field (flats outline) 'normal)))
(defun square-walls? (outline) (= (count-square-walls outline) (length (flats outline))))

;; The closed outlines allow for walls that another feature has taken away.

(defun triangle? (outline)
  (insist (and (polygonal? outline)
               (if (field outline 'enclosed)
                   (= (length (flats outline)) 3)
                   (and (= (length (flats outline)) 2) (< 1 (first (angles outline)) +quarter-turn-at-least+))))
          "Its walls do not make a triangle."))

(defun rectangle? (outline)
  (insist (and (polygonal? outline)
               (>= (length (flats outline)) (if (field outline 'enclosed) 3 2))
               (angles-among? outline '(90 0)))
          "Its walls do not make a rectangle: they are too few, not straight, or not square to each other."))

(defun hexagon? (outline)
  (insist (and (polygonal? outline)
               (member 120 (angles outline) :test #'same-angle?)
               (angles-among? outline '(120 60 0)))
          "Its walls do not make a hexagon."))

(defun distance-from-flat (point flat)
  (- (dot point (field flat 'normal)) (field flat 'offset)))

;; What one end mill leaves on a straight path: one or two rounds of its radius, and flats that touch them.
(defun-cached slot-sided? (outline)
  (and (<= 1 (length (rounds outline)) 2)
       (field outline 'convex)
       (zerop (field outline 'curves))
       (angles-among? outline '(0))
       (every (lambda (end)
                (and (< (field end 'sweep) +half-turn-at-most+)
                     (same-length? (field end 'radius) (field (first (rounds outline)) 'radius))
                     (every (lambda (flat)
                              (same-length? (field end 'radius) (distance-from-flat (field end 'centre) flat)))
                            (flats outline))))
              (rounds outline))))

(defun round-ended? (outline)
  (insist (and (slot-sided? outline) (flats outline) (null (rest (rounds outline))))
          "It does not have two straight walls and one round end."))

(defun trough? (outline)
  (insist (and (slot-sided? outline)
               (= (length (flats outline)) 1)
               (< (most (field (rounds outline) 'sweep)) +quarter-turn-at-most+))
          "It is not a flat strip between two quarter rounds."))

(defun whole-trough? (outline)
  (and (trough? outline) (rest (rounds outline)) (same-angle? 90 (least (field (rounds outline) 'sweep)))))

(defun obround? (outline)
  (insist (and (slot-sided? outline) (or (flats outline) (rest (rounds outline))) (not (whole-trough? outline)))
          "Its walls are not two straight sides between two half rounds."))

;; One hollow round and nothing else, of less than `sweep` degrees.
(defun arc? (outline sweep)
  (and (field outline 'convex)
       (null (flats outline))
       (zerop (field outline 'curves))
       (= (length (rounds outline)) 1)
       (< (field (first (rounds outline)) 'sweep) sweep)))

(defun two-skew-walls? (outline)
  (and (= (length (flats outline)) 2) (> (first (angles outline)) 1) (zerop (count-square-walls outline))))

(defun vee? (outline)
  (insist (and (polygonal? outline) (two-skew-walls? outline) (< (first (angles outline)) +widest-vee+))
          "It is not a V of two flat walls."))

;; A step that was cut from the edge of another may keep a wall, square to the blank, where it should be open.
;; The next three allow for one.

(defun roof? (outline)
  (insist (let ((skew (remove-if #'aligned? (field (flats outline) 'normal))))
            (and (= (length skew) 2)
                 (<= (count-square-walls outline) (if (field outline 'enclosed) 0 1))
                 (zerop (field outline 'curves))
                 (every #'corner? (rounds outline))
                 (not (apply #'parallel? skew))
                 (some (lambda (axis) (> (abs (dot axis (unit (apply #'v+ skew)))) +ridge-cosine+)) (blank-axes))))
          "It does not have two walls that meet like a roof."))

(defun quarter-round? (outline)
  (insist (let ((round (first (rounds outline))))
            (and round
                 (null (rest (rounds outline)))
                 (< (field round 'sweep) +quarter-round-sweep+)
                 (field outline 'convex)
                 (zerop (field outline 'curves))
                 (not (field outline 'enclosed))
                 (every (lambda (flat) (same-length? 0 (distance-from-flat (field round 'centre) flat))) (flats outline))))
          "Its wall is not a quarter of a circle."))

(defun slanted? (outline)
  (insist (and (polygonal? outline)
               (<= (length (flats outline)) 2)
               (= (1+ (count-square-walls outline)) (length (flats outline))))
          "It does not have one flat wall that runs askew."))

;; The normals of the faces' upright neighbours that are square to the blank.
(defun square-sides (faces axis)
  (those (lambda (normal) (perpendicular? normal axis)) (mapcar #'face-normal (those #'square-face? (beside faces)))))

(defun any-two? (test items)
  (some (lambda (a) (some (lambda (b) (funcall test a b)) items)) items))

;; The wall of a corner step ends on two sides at right angles. That of a through step ends on opposite sides.
(defun-cached cuts-a-corner? (recess)
  (let ((outline (field recess 'outline))
        (axis (field recess 'axis)))
    (if (rest (flats outline))
        (< (first (angles outline)) +corner-step-angle+)
        (or (< (blank-sides outline axis) 3)
            (and (any-two? #'perpendicular? (square-sides (field recess 'sides) axis))
                 (not (any-two? (lambda (a b) (< (dot a b) +opposed-cosine+))
                                (square-sides (field recess 'faces) axis))))))))

(defun floorless? (walls)
  (insist (every #'chamfer? (beside walls 'inside))
          "It has a floor or a ledge, so it does not go right through."))

;; Walls go all the way round, and the floor runs out to no side of the blank.
(defun-cached closed-in? (recess)
  (insist (and (field recess 'outline 'ring) (notany #'on-blank? (beside (field recess 'floor))))
          "It is open at a side: its walls do not go all the way round."))

;; The share of the floors' rim that walls rise from.
(defun walled-share (floors)
  (/ (total (field (rim floors 'inside) 'length)) (total (field (rim floors) 'length))))

(defun floors-of (recess) (cons (field recess 'floor) (field recess 'floor-pieces)))

;; A floor that is mostly open at its rim, or that spreads over much of the part, is faced round what stands on it.
(defun-cached faced? (recess)
  (let ((floors (floors-of recess)))
    (< (walled-share floors)
       (if (> (face-area floors) (* +broad-floor+ (blank-section (field recess 'axis))))
           +broad-walled-share+
           +walled-share+))))

;; How much of a stretch along a direction has wall beside it, for the wall that has least.
(defun wall-cover (walls along stretch)
  (least (mapcar (lambda (wall)
                   (/ (total (mapcar (lambda (piece) (spread (extent piece along)))
                                     (those (lambda (piece) (same-surface? piece wall)) walls)))
                      (max stretch +least-area+)))
                 walls)))

;; A hollow that runs smoothly on into larger round walls is the dip between them, and part of their profile.
(defun between-humps? (channel)
  (let ((sides (field channel 'sides)))
    (some (lambda (wall)
            (and (not (member wall sides))
                 (not (flat-face? wall))
                 (not (hollow? wall))
                 (runs-along? wall (field channel 'axis))
                 (> (face-area wall) (face-area sides))))
          (beside sides 'tangent))))

;;; Doubt

;; Seen from its edge, a faced plate is a recess with a scrap of floor and one huge wall.
(defun-cached seen-from-the-side? (recess)
  (let ((walls (those #'square-face? (field recess 'sides))))
    (some (lambda (wall)
            (and (> (face-area wall) (* +dwarfed-floor+ (face-area (floors-of recess))))
                 (> (face-area wall) (* +ledge-share+ (blank-section (face-normal wall))))
                 (< (walled-share wall) +walled-share+)
                 (notany (lambda (other) (facing? wall other)) walls)))
          (and (not (field recess 'outline 'enclosed)) walls))))

;; No cutter reaches far down an open shape that it hardly fits: that is a longer one, seen from its end.
(defun seen-from-the-end? (recess box)
  (and (not (field recess 'outline 'enclosed))
       (> (field box 'depth) (* +deepest-open-cut+ (max (field box 'length) (field box 'width))))))

;; A floor that spreads over most of the part, with pieces of wall on both sides, lies between pads and is no slot.
(defun between-pads? (recess)
  (let ((outline (field recess 'outline))
        (axis (field recess 'axis)))
    (and (two-facing-walls? outline)
         (let* ((along (cross axis (side-normal outline)))
                (stretch (spread (extent (field recess 'faces) along)))
                (walls (those #'flat-face? (field recess 'sides))))
           (and (> (* stretch (spread (extent walls (side-normal outline)))) (* +pad-floor+ (blank-section axis)))
                (every (lambda (wall)
                         (< (wall-cover (those (lambda (piece) (same-surface? piece wall)) walls) along stretch)
                            +pad-cover+))
                       walls))))))

;; A scrap of floor, or a few short walls far apart, do not make one slot or step of all that lies between them.
(defun-cached scant-walls? (recess)
  (let ((walls (those #'flat-face? (field recess 'sides)))
        (axis (field recess 'axis)))
    (and (not (field recess 'outline 'enclosed))
         (<= (length (flats (field recess 'outline))) 3)
         (some (lambda (wall)
                 (let ((along (unit (cross axis (face-normal wall)))))
                   (< (wall-cover (append (floors-of recess) (those (lambda (piece) (same-surface? piece wall)) walls))
                                  along
                                  (spread (extent (field recess 'faces) along)))
                      +least-wall-cover+)))
               walls))))

;; A closed outline with walls missing is a guess. It is none at all if a wall runs smoothly on into another face,
;; or if its floor runs out to the blank or it opens straight out of the part, as a slot or a step does.
(defun-cached lost-wall-doubt (shape)
  (cond ((field shape 'outline 'enclosed) 0)
        ((some #'on-blank? (beside (field shape 'floor))) 1)
        ((notevery #'rounding? (set-difference (beside (field shape 'sides) 'tangent) (field shape 'faces))) 1)
        ((and (> (exposure shape) +open-exposure+) (not (hexagon? (field shape 'outline)))) 1)
        (t (+ +lost-wall-doubt+ (* +exposed-outline-doubt+ (exposure shape))))))

(defun plausible? (shape)
  (insist (< (lost-wall-doubt shape) 1)
          "Too many of its walls are missing, and no other cut can have taken them."))

;; A slot or a step that does not look out of the part may be a closed outline that has lost a wall.
(defun shut-in-doubt (shape)
  (* +shut-in-doubt+ (- 1 (exposure shape))))

;; A through slot is open above its floor, or it is a passage that has lost a wall.
(defun open-top-doubt (recess)
  (* +covered-doubt+ (- 1 (* (reach (field recess 'sides) (field recess 'axis)) (freedom (field recess 'faces))))))

;; Slots and steps are cut square to the blank; one that is not may be what is left of something else.
(defun skew-doubt (&rest directions)
  (if (every #'aligned? directions) 0 +skew-doubt+))

;; A floor that fills little of its outline is more likely the side of something else.
(defun missing-floor-doubt (recess box)
  (if (field recess 'outline 'enclosed)
      0
      (let ((floor (face-area (set-difference (field recess 'faces) (field recess 'sides))))
            (plan (max +least-area+ (* (field box 'length) (field box 'width)))))
        (* +missing-floor-doubt+ (max 0 (- +least-floor-share+ (/ floor plan)))))))

;; The floor runs on well behind walls that should bound it: they are the sides of things that stand on it.
(defun-cached floor-overruns? (recess)
  (and (field recess 'outline 'convex)
       (some (lambda (flat)
               (> (- (field flat 'offset) (first (extent (field recess 'floor) (field flat 'normal))))
                  (max (* +overrun-wall-share+ (field flat 'length)) (* +overrun-part-share+ (part-size)))))
             (flats (field recess 'outline)))))

;; A face that meets the shape in an inside edge was left by the same cut, so the shape is not all of that cut.
(defun-cached leaves-a-corner? (shape)
  (notevery (lambda (face) (or (edge-break? face) (turned-face? face))) (beside (field shape 'faces) 'inside)))

;; A name says more than that there are walls, so these count against a name only.
(defun misfit-doubt (recess)
  (+ (if (floor-overruns? recess) +overrun-doubt+ 0) (if (leaves-a-corner? recess) +left-corner-doubt+ 0)
     (if (scant-walls? recess) +scant-wall-doubt+ 0)
     (if (between-pads? recess) +between-pads-doubt+ 0)))

;;; Readings

(defun corner-radius (outline)
  (or (least (field (those #'corner? (rounds outline)) 'radius)) 0))

(defun blend-radius (blends)
  (or (least (remove 0 (mapcar #'face-radius blends))) 0))

(defun-cached islands (floor)
  (let ((feet (those (lambda (border) (and (field border 'inner) (inside-edge? border))) (borders floor))))
    (and feet (length (remove-duplicates (field feet 'loop))))))

;; The air within a shape's walls. It is swept along the shape's own axis, which in a V or a trough is not the tool's.
(defun shape-volume (shape box axis top bottom)
  (let ((outline (field shape 'outline))
        (along (or (field shape 'axis) axis)))
    (if (parallel? along axis)
        (milled-volume (field shape 'faces) axis
                       (record :spread (and (or (null outline) (field outline 'convex)) box) :outline outline
                               :top top :bottom bottom))
        (milled-volume (field shape 'faces) along))))

;; A box that is open along one of its sides goes on there through the chamfers and fillets that run across its ends.
(defun through-end-breaks (box faces axis)
  (let* ((breaks (those #'edge-break? (beside faces)))
         (range (lambda (direction size)
                  (let* ((own (box-range box direction size))
                         (ends (those (lambda (face) (runs-across? face direction)) breaks))
                         (reach (if ends (extent ends direction) own)))
                    (list (min (first own) (first reach)) (max (second own) (second reach))))))
         (along (field box 'length-direction))
         (across (cross axis along))
         (lengths (funcall range along (field box 'length)))
         (widths (funcall range across (field box 'width))))
    (record :position (v+ (v* along (middle lengths)) (v* across (middle widths)))
            :length-direction along :length (spread lengths) :width (spread widths) :depth (field box 'depth))))

(defun runs-across? (edge-break direction)
  (let ((size (if (chamfer? edge-break) (field (flanks edge-break) 'width) (face-radius edge-break))))
    (and (< size (* +end-break-share+ (part-size)))
         (< (spread (extent edge-break direction)) (+ size +length-slack+)))))

;; Walls round a convex space have only air between them. Where the part juts far into it, they are not one cut's.
(defun cut-proof (shape own-box axis top bottom)
  (let* ((faces (field shape 'faces))
         (box (if (field shape 'outline 'enclosed) own-box (through-end-breaks own-box faces axis)))
         (along (or (field shape 'axis) axis))
         (volume (and (open-to-tool? faces axis along (negate along)) (shape-volume shape box axis top bottom))))
    (and (borne-out? volume faces)
         (or (not (field shape 'outline 'convex))
             (plusp (field shape 'outline 'curves))
             (some #'inside-chamfer? (beside faces))
             (> (field volume 'fill) +least-fill+))
         (measured-cut volume box axis top bottom))))

;; The reading of a shape that fills `box`. `floor` is given when the tool's end makes the shape's own floor.
(defun cut-reading (shape box axis doubt &optional floor needs)
  (let ((mouth (min (dot (field box 'position) axis) (mouth-level (field shape 'sides) axis)))
        (bottom (bottom-level (or floor (field shape 'faces)) axis)))
    (record :position (at-level (field box 'position) axis mouth)
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :depth (- bottom mouth)
            :corner-radius (corner-radius (field shape 'outline))
            :floor-radius (blend-radius (and floor (field shape 'blends)))
            :draft-angle (and floor (draft-angle (field shape 'sides) axis))
            :islands (and floor (islands floor))
            :owns (field shape 'faces)
            :yields (or floor needs)
            :proof (lambda (faces) (cut-proof shape box axis mouth bottom))
            :doubt doubt)))

(defun-cached recess-box (recess)
  (tight-envelope (field recess 'faces)
                  (and (not (floor-overruns? recess)) (field recess 'outline))
                  (field recess 'axis)))

;; Of readings that are otherwise alike, one without draft or blends wins; then the one cut into the part's broad
;; side; then the shallower.
(defun recess-reading (recess doubt &optional (box (recess-box recess)))
  (let ((axis (field recess 'axis)))
    (cut-reading recess box axis
                 (+ doubt
                    (missing-floor-doubt recess box)
                    (if (or (seen-from-the-side? recess) (seen-from-the-end? recess box)) +sideways-doubt+ 0)
                    (if (< doubt +named-doubt+) (misfit-doubt recess) 0)
                    (if (and (not (field recess 'outline 'ring)) (draft-angle (field recess 'sides) axis))
                        +open-draft-doubt+
                        0)
                    (if (field recess 'blends) +blend-doubt+ 0)
                    (/ (+ (* +narrow-side-doubt+ (part-extent axis)) (* +deeper-doubt+ (field box 'depth)))
                       (part-size)))
                 (field recess 'floor))))

(defun-cached pocket-reading (recess)
  (let ((breaks-out (scrap-of-floor? (list (field recess 'floor)) (field recess 'sides) (field recess 'axis))))
    (recess-reading recess (+ (lost-wall-doubt recess) (if breaks-out +break-out-doubt+ 0)))))

(defun open-pocket-reading (recess)
  (recess-reading recess (if (> (face-area (field recess 'floor)) (face-area (field recess 'sides)))
                             +open-pocket-doubt+
                             +deep-open-pocket-doubt+)))

;; Passages that cross at one height share their larger walls, so each needs only its smallest.
(defun passage-reading (sweep)
  (let ((axis (way-in (field sweep 'faces) (field sweep 'axis))))
    (cut-reading sweep (tight-envelope (field sweep 'sides) (field sweep 'outline) axis) axis
                 (+ +passage-doubt+ (lost-wall-doubt sweep))
                 nil (item-with-least #'face-area (field sweep 'faces)))))

(defun side-normal (outline) (field (first (flats outline)) 'normal))

(defun slot-box (recess)
  (let ((axis (field recess 'axis))
        (outline (field recess 'outline)))
    (envelope (field recess 'faces) axis (cross axis (side-normal outline)) outline)))

(defun slot-reading (recess)
  (let ((outline (field recess 'outline)))
    (recess-reading recess
                    (+ (skew-doubt (field recess 'axis) (side-normal outline))
                       (if (polygon? outline '(0)) (open-top-doubt recess) (shut-in-doubt recess)))
                    (slot-box recess))))

;; Where slots cross at one depth they share their floor. Each is two facing walls that run right across the part.
(defun-cached corridors (recess)
  (let* ((sides (those #'square-face? (field recess 'sides)))
         (pieces (lambda (wall) (those (lambda (side) (same-surface? side wall)) sides)))
         (long (those (lambda (wall)
                        (let ((along (cross (field recess 'axis) (face-normal wall))))
                          (and (same-length? (spread (extent (funcall pieces wall) along)) (part-extent along))
                               (> (wall-cover (funcall pieces wall) along (part-extent along)) +least-corridor-cover+))))
                      (remove-duplicates sides :test #'same-surface?))))
    (mapcan (lambda (wall)
              (let ((other (item-with-least (lambda (other) (gap-between other wall))
                                            (those (lambda (other) (facing? other wall)) long))))
                (and other
                     (> (dot (face-normal wall) (downward (face-normal wall))) 0)
                     (list (append (funcall pieces wall) (funcall pieces other))))))
            long)))

;; The first of them gets the floor.
(defun corridor-reading (recess walls)
  (let ((axis (field recess 'axis))
        (floor (and (eq walls (first (corridors recess))) (list (field recess 'floor)))))
    (cut-reading (record :faces (append floor walls) :sides walls)
                 (envelope walls axis (cross axis (face-normal (first walls))))
                 axis +crossed-slot-doubt+)))

;; The trough runs along what RECESS took for the tool's direction, and the tool comes in where it is open.
(defun trough-reading (recess)
  (let ((axis (negate (side-normal (field recess 'outline))))
        (along (field recess 'axis)))
    (cut-reading recess (envelope (field recess 'faces) axis along) axis
                 (+ (skew-doubt axis along) (shut-in-doubt recess)))))

(defun furrow-reading (channel)
  (let ((axis (negate (field channel 'outline 'facing)))
        (along (field channel 'axis)))
    (cut-reading channel (envelope (field channel 'faces) axis along) axis
                 (+ +furrow-doubt+ (skew-doubt along) (skew-doubt axis) (shut-in-doubt channel)))))

;; The wall of a passage that is there only because an overhang or a slope closes a slot.
(defun-cached slot-lid (channel)
  (let ((sides (field channel 'sides))
        (axis (field channel 'axis)))
    (find-if (lambda (side)
               (and (flat-face? side) (or (flush? side sides) (lip? side sides axis) (lip? side sides (negate axis)))))
             sides)))

(defun covered-slot-reading (channel)
  (let ((axis (face-normal (slot-lid channel))))
    (cut-reading channel (envelope (field channel 'faces) axis (field channel 'axis)) axis +covered-slot-doubt+)))

(defun step-reading (recess &optional (box (recess-box recess)))
  (recess-reading recess (min +most-step-doubt+ (+ (* 2 (skew-doubt (field recess 'axis))) (shut-in-doubt recess)))
                  box))

;; A through step's length runs along its wall, however wide the step is.
(defun through-step-reading (recess)
  (let* ((box (recess-box recess))
         (axis (field recess 'axis))
         (along (field box 'length-direction))
         (wall (item-with-most (lambda (flat) (field flat 'length)) (flats (field recess 'outline)))))
    (step-reading recess
                  (if (> (abs (dot along (field wall 'normal))) +across-cosine+)
                      (envelope (field recess 'faces) axis (cross axis along) (field recess 'outline))
                      box))))

(defun ball-reading (face)
  (let* ((mouth (field (item-with-most (lambda (border) (field border 'length)) (rim face)) 'face))
         (axis (negate (face-normal mouth)))
         (centre (field face 'reference_point))
         (level (top-level mouth axis)))
    (record :position (at-level centre axis level)
            :axis axis
            :radius (face-radius face)
            :depth (- (+ (dot centre axis) (face-radius face)) level)
            :proof (lambda (faces) (proven-cut (revolved-volume faces (record :origin centre :axis axis) 'in 0) faces))
            :doubt +ball-pocket-doubt+)))
