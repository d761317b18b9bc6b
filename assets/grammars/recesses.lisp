;;; The outlines that name a recess, and the readings: a reading is a record of dimensions and doubt.

;;; Outlines

(defun flats (outline) (field outline 'flats))
(defun rounds (outline) (field outline 'rounds))
(defun angles (outline) (field outline 'angles))

;; The radius that a cutter leaves between two walls.
(defun corner? (round)
  (and (field round 'hollow) (= (field round 'tangents) 2) (< (field round 'sweep) 175)))

;; Flat walls round a convex space, sharp or rounded in the corners.
(defun polygonal? (outline)
  (and (field outline 'convex)
       (flats outline)
       (zerop (field outline 'curves))
       (every #'corner? (rounds outline))))

(defun polygon? (outline angles)
  (and (= (length angles) (length (angles outline)))
       (polygonal? outline)
       (every #'same-angle? angles (angles outline))))

(defun angles-among? (outline angles)
  (every (lambda (angle) (member angle angles :test #'same-angle?)) (angles outline)))

;; The tests below allow for walls that another feature has taken away.

(defun triangle? (outline)
  (and (polygonal? outline)
       (if (field outline 'enclosed)
           (= (length (flats outline)) 3)
           (and (= (length (flats outline)) 2) (< 1 (first (angles outline)) 89)))))

(defun rectangle? (outline)
  (and (polygonal? outline) (angles outline) (angles-among? outline '(90 0))))

(defun hexagon? (outline)
  (and (polygonal? outline)
       (member 120 (angles outline) :test #'same-angle?)
       (angles-among? outline '(120 60 0))))

(defun slot-sided? (outline)
  (let ((ends (rounds outline)))
    (and ends
         (field outline 'convex)
         (zerop (field outline 'curves))
         (<= (length ends) 2)
         (angles-among? outline '(0))
         (every (lambda (end) (and (same-length? (field end 'radius) (field (first ends) 'radius)) (< (field end 'sweep) 181))) ends)
         (every (lambda (flat)
                  (every (lambda (end)
                           (same-length? (field end 'radius) (- (dot (field end 'centre) (field flat 'normal)) (field flat 'offset))))
                         ends))
                (flats outline)))))

(defun obround? (outline)
  (and (slot-sided? outline) (or (flats outline) (rest (rounds outline)))))

(defun round-ended? (outline)
  (and (slot-sided? outline) (flats outline) (null (rest (rounds outline)))))

(defun trough? (outline)
  (and (slot-sided? outline)
       (= (length (flats outline)) 1)
       (every (lambda (round) (< (field round 'sweep) 91)) (rounds outline))))

(defun one-round? (outline)
  (and (field outline 'convex)
       (null (flats outline))
       (zerop (field outline 'curves))
       (= (length (rounds outline)) 1)))

(defun square-walls? (outline)
  (every (lambda (flat) (aligned? (field flat 'normal))) (flats outline)))

(defun vee? (outline)
  (and (polygonal? outline)
       (= (length (flats outline)) 2)
       (> (first (angles outline)) 1)
       (notany (lambda (flat) (aligned? (field flat 'normal))) (flats outline))))

(defun roof? (outline)
  (and (= (length (flats outline)) 2)
       (zerop (field outline 'curves))
       (every #'corner? (rounds outline))
       (> (first (angles outline)) 1)
       (not (square-walls? outline))
       (aligned? (field outline 'facing))))

(defun cuts-a-corner? (recess)
  (< (field (field recess 'outline) 'blank-sides) 3))

;;; Dimensions

(defun corner-radius (outline)
  (or (least (each-field (remove-if-not #'corner? (rounds outline)) 'radius)) 0))

(defun draft-angle (walls axis)
  (let ((draft (most (mapcar (lambda (wall) (second (lean wall axis))) walls))))
    (and (> draft 0.1) draft)))

(defun islands (floor)
  (let ((feet (remove-if-not (lambda (border) (and (field border 'inner) (inside-corner? border))) (borders floor))))
    (and feet (length (remove-duplicates (each-field feet 'loop))))))

(defun reading (box axis doubt &optional outline blends draft islands yields)
  (record :position (field box 'position) :axis axis :length-direction (field box 'length-direction)
          :length (field box 'length) :width (field box 'width) :depth (field box 'depth)
          :corner-radius (and outline (corner-radius outline))
          :floor-radius (and outline (or (least (mapcar #'face-radius blends)) 0))
          :draft-angle draft :islands islands :doubt doubt :yields yields))

;; Of two readings that are otherwise alike, the one with the shorter tool wins, and one without draft.
(defun recess-reading (recess doubt &optional box)
  (let* ((axis (field recess 'axis))
         (box (or box (tight-envelope (field recess 'faces) (field recess 'walls) axis)))
         (draft (draft-angle (field recess 'walls) axis)))
    (reading box axis
             (+ doubt
                (* 0.01 (/ (field box 'depth) (part-size)))
                (if (field recess 'blends) 0.011 0)
                (if (or (not draft) (field (field recess 'outline) 'ring)) 0 0.25))
             (field recess 'outline) (field recess 'blends) draft (islands (field recess 'floor))
             (field recess 'floor))))

;; A closed outline that has lost walls is a guess, and a poor one if it opens to the outside.
(defun lost-wall-doubt (shape)
  (let ((outline (field shape 'outline)))
    (if (field outline 'enclosed)
        0
        (+ 0.1 (* 0.2 (reach (field shape 'faces) (negate (field outline 'facing))))))))

(defun pocket-reading (recess)
  (recess-reading recess (lost-wall-doubt recess)))

(defun passage-reading (sweep)
  (let* ((faces (field sweep 'faces))
         (axis (way-in faces (field sweep 'axis))))
    (reading (tight-envelope faces faces axis) axis (+ 0.02 (lost-wall-doubt sweep)) (field sweep 'outline))))

;; Slots and steps are cut square to the blank; one that is not may be what is left of something else.
(defun skew-doubt (&rest directions)
  (if (every #'aligned? directions) 0 0.35))

(defun side-wall (outline)
  (field (first (flats outline)) 'normal))

(defun slot-reading (recess)
  (let* ((axis (field recess 'axis))
         (side (side-wall (field recess 'outline))))
    (recess-reading recess (skew-doubt axis side) (envelope (field recess 'faces) axis (cross axis side)))))

;; The trough runs along what RECESS took for the tool's direction, and the tool comes in where it is open.
(defun trough-reading (recess)
  (let* ((axis (negate (side-wall (field recess 'outline))))
         (along (field recess 'axis)))
    (reading (envelope (field recess 'faces) axis along) axis (skew-doubt axis along))))

(defun furrow-reading (channel)
  (let* ((facing (field (field channel 'outline) 'facing))
         (along (field channel 'axis)))
    (reading (envelope (field channel 'faces) (negate facing) along) (negate facing)
             (+ 0.03 (skew-doubt along) (if (aligned? facing) 0 0.25)))))

(defun step-reading (recess)
  (recess-reading recess (skew-doubt (field recess 'axis))))
