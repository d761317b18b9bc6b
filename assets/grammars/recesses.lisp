;;; The outlines that name a recess, and the readings: a reading is a record of dimensions and doubt.

;;; Outlines

;; The radius that a cutter leaves between two walls.
(defun corner? (round)
  (and (field round 'hollow) (= (field round 'tangents) 2) (< (field round 'sweep) 175)))

;; Flat walls round a convex space, sharp or rounded in the corners.
(defun-cached polygonal? (outline)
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

(defun-cached slot-sided? (outline)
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
  (and (slot-sided? outline) (or (flats outline) (rest (rounds outline)))
       (not (and (trough? outline) (rest (rounds outline)) (same-angle? 90 (least (each-field (rounds outline) 'sweep)))))))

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
       (notany (lambda (flat) (aligned? (field flat 'normal))) (flats outline))
       (some (lambda (axis) (> (abs (dot axis (field outline 'facing))) 0.94)) (blank-axes))))

;; A step's one wall runs askew. A second may be left where the step was cut from the edge of another.
(defun slanted? (outline)
  (and (polygonal? outline)
       (<= (length (flats outline)) 2)
       (= 1 (count-if-not (lambda (flat) (aligned? (field flat 'normal))) (flats outline)))))

;; A floor at a corner has no two neighbours that look opposite ways, as those at the ends of a through step do.
(defun cuts-a-corner? (recess)
  (let ((outline (field recess 'outline))
        (axis (field recess 'axis)))
    (if (rest (flats outline))
        (< (first (angles outline)) 45)
        (or (< (blank-sides outline axis) 3)
            (let ((ends (wall-ends (field recess 'sides) axis)))
              (and (some (lambda (a) (some (lambda (b) (perpendicular? a b)) ends)) ends)
                   (let ((all (append ends (wall-ends (list (field recess 'floor)) axis))))
                     (notany (lambda (a) (some (lambda (b) (< (dot a b) -0.99)) all)) all))))))))

;; The normals of the upright neighbours that are square to the blank.
(defun wall-ends (faces axis)
  (remove-if-not (lambda (normal) (and normal (perpendicular? normal axis) (aligned? normal)))
                 (mapcar (lambda (border) (face-normal (across border))) (mapcan #'rim faces))))

(defun floorless? (walls)
  (notany (lambda (wall)
            (some (lambda (border)
                    (and (inside-corner? border) (not (member (across border) walls)) (not (chamfer? (across border)))))
                  (rim wall)))
          walls))

;;; Dimensions

(defun corner-radius (outline)
  (or (least (each-field (remove-if-not #'corner? (rounds outline)) 'radius)) 0))

(defun blend-radius (blends)
  (or (least (remove 0 (mapcar #'face-radius blends))) 0))

(defun-cached islands (floor)
  (let ((feet (remove-if-not (lambda (border) (and (field border 'inner) (inside-corner? border))) (borders floor))))
    (and feet (length (remove-duplicates (each-field feet 'loop))))))

;; A wall that runs smoothly on into another face has not been cut short, and then the outline has lost nothing.
(defun-cached lost-wall-doubt (shape)
  (cond ((field (field shape 'outline) 'enclosed) 0)
        ((some (lambda (border)
                 (and (tangent-edge? border) (not (member (across border) (field shape 'faces))) (not (rounding? (across border)))))
               (mapcan #'rim (field shape 'sides)))
         1)
        (t (let ((exposure (exposure shape)))
             (if (and (> exposure 0.7) (not (hexagon? (field shape 'outline)))) 1 (+ 0.08 (* 0.22 exposure)))))))

(defun shut-in-doubt (shape)
  (* 0.25 (- 1 (exposure shape))))

;; Slots and steps are cut square to the blank; one that is not may be what is left of something else.
(defun skew-doubt (&rest directions)
  (if (every #'aligned? directions) 0 0.15))

(defun reading (shape box axis doubt &optional yields blends draft islands)
  (let ((rise (mouth-rise (field shape 'sides) axis)))
  (record :position (v- (field box 'position) (v* axis rise)) :axis axis :length-direction (field box 'length-direction)
          :length (field box 'length) :width (field box 'width) :depth (+ rise (if (and (field shape 'floor) (equal axis (field shape 'axis)))
                             (- (first (extent (field shape 'floor) axis)) (dot (field box 'position) axis))
                             (field box 'depth)))
          :corner-radius (corner-radius (field shape 'outline))
          :floor-radius (blend-radius blends)
          :draft-angle draft :islands islands
          :doubt doubt :yields yields :owns (field shape 'faces))))

;; A floor that fills little of its outline is more likely the side of something else.
(defun missing-floor-doubt (recess box)
  (let ((filled (/ (face-area (set-difference (field recess 'faces) (field recess 'sides)))
                   (max 1e-9 (* (field box 'length) (field box 'width))))))
    (if (and (< filled 0.3) (not (field (field recess 'outline) 'enclosed))) (* 0.8 (- 0.3 filled)) 0)))

;; The floor runs on well behind walls that should bound it: they are the sides of things that stand on it.
(defun-cached floor-overruns? (recess)
  (let ((outline (field recess 'outline)))
    (and (field outline 'convex)
         (some (lambda (flat)
                 (> (- (field flat 'offset) (first (extent (field recess 'floor) (field flat 'normal))))
                    (max (* 0.25 (field flat 'length)) (* 0.08 (part-size)))))
               (flats outline)))))

;; A face that meets the shape in an inside corner was left by the same cut, so the shape is not all of it.
(defun-cached leaves-a-corner? (shape)
  (some (lambda (border)
          (let ((next (across border)))
            (and (inside-corner? border)
                 (not (member next (field shape 'faces)))
                 (not (or (chamfer? next) (rounding? next) (turned-face? next))))))
        (mapcan #'rim (field shape 'faces))))

;; Walls go all the way round, and the floor runs out to no side of the blank.
(defun-cached closed-in? (recess)
  (and (field (field recess 'outline) 'ring)
       (notany #'on-blank? (neighbours-of (list (field recess 'floor))))))

(defun open-pocket-doubt (recess)
  (if (> (face-area (field recess 'floor)) (face-area (field recess 'sides))) 0.3 0.4))

;; Of two readings that are otherwise alike, the one cut into the part's broad side wins, then the shallower;
;; and one without blends or draft.
(defun recess-reading (recess doubt &optional box)
  (let* ((axis (field recess 'axis))
         (box (or box (tight-envelope (field recess 'faces) (and (not (floor-overruns? recess)) (field recess 'outline)) axis)))
         (draft (draft-angle (field recess 'sides) axis)))
    (reading recess box axis
             (+ doubt
                (/ (+ (* 0.01 (part-extent axis)) (* 0.001 (field box 'depth))) (part-size))
                (if (field recess 'blends) 0.011 0)
                (missing-floor-doubt recess box)
                (if (and (< doubt 0.3) (floor-overruns? recess)) 0.4 0)
                (if (and (< doubt 0.3) (leaves-a-corner? recess)) 0.2 0)
                (if (or (not draft) (field (field recess 'outline) 'ring)) 0 0.15))
             (field recess 'floor) (field recess 'blends) draft (islands (field recess 'floor)))))

(defun pocket-reading (recess)
  (recess-reading recess
                  (+ (lost-wall-doubt recess)
                     (if (scrap-of-floor? (list (field recess 'floor)) (field recess 'sides) (field recess 'axis)) 0.1 0))))

(defun passage-reading (sweep)
  (let* ((faces (field sweep 'faces))
         (axis (way-in faces (field sweep 'axis))))
    (reading sweep (tight-envelope (field sweep 'sides) (field sweep 'outline) axis) axis
             (+ 0.02 (lost-wall-doubt sweep))
             (first (sort faces #'< :key #'face-area)))))

(defun side-wall (outline)
  (field (first (flats outline)) 'normal))

(defun slot-reading (recess)
  (let* ((axis (field recess 'axis))
         (side (side-wall (field recess 'outline)))
         (box (envelope (field recess 'faces) axis (cross axis side) (field recess 'outline))))
    (recess-reading recess
                    (+ (skew-doubt axis side)
                       (if (equal (mapcar #'round (angles (field recess 'outline))) '(0))
                           (open-top-doubt recess)
                           (shut-in-doubt recess)))
                    box)))

;; A through slot is open above its floor, or it is a passage that has lost a wall.
(defun open-top-doubt (recess)
  (if (rounds (field recess 'outline))
      (shut-in-doubt recess)
      (* 0.25 (- 1 (* (reach (field recess 'sides) (field recess 'axis))
                      (if (some #'within-a-face? (field recess 'faces)) 0.35 1))))))

;; Where slots cross at one depth they share their floor. Each is a pair of facing walls that run right across the part.
(defun-cached corridors (recess)
  (let* ((sides (field recess 'sides))
         (axis (field recess 'axis))
         (pieces (lambda (wall) (remove-if-not (lambda (side) (same-surface? side wall)) sides)))
         (long (remove-if-not (lambda (wall)
                                (and (square-face? wall)
                                     (let ((along (cross axis (face-normal wall))))
                                       (same-length? (spread (extent (funcall pieces wall) along)) (part-extent along)))))
                              (remove-duplicates sides :test #'same-surface?))))
    (mapcan (lambda (wall)
              (let ((other (first (sort (remove-if-not (lambda (other) (facing? other wall)) long) #'<
                                        :key (lambda (other) (gap other wall))))))
                (and other
                     (> (dot (face-normal wall) (canonical (face-normal wall))) 0)
                     (list (append (funcall pieces wall) (funcall pieces other))))))
            long)))

(defun corridor-reading (recess walls)
  (let* ((axis (field recess 'axis))
         (floor (and (member (first walls) (first (corridors recess))) (field recess 'floor))))
    (reading (record :faces (if floor (cons floor walls) walls) :sides walls)
             (envelope walls axis (cross axis (face-normal (first walls))))
             axis 0.05)))

;; The trough runs along what RECESS took for the tool's direction, and the tool comes in where it is open.
(defun trough-reading (recess)
  (let* ((axis (negate (side-wall (field recess 'outline))))
         (along (field recess 'axis)))
    (reading recess (envelope (field recess 'faces) axis along) axis
             (+ (skew-doubt axis along) (shut-in-doubt recess)))))

(defun furrow-reading (channel)
  (let* ((facing (field (field channel 'outline) 'facing))
         (along (field channel 'axis)))
    (reading channel (envelope (field channel 'faces) (negate facing) along) (negate facing)
             (+ 0.03 (skew-doubt along) (skew-doubt facing) (shut-in-doubt channel)))))

;; The wall of a passage that is only there where an overhang or a slope closes a slot.
(defun slot-lid (channel)
  (let ((sides (field channel 'sides))
        (axis (field channel 'axis)))
    (find-if (lambda (side) (or (flush? side sides) (lip? side sides axis) (lip? side sides (negate axis)))) sides)))

(defun covered-slot-reading (channel)
  (let ((axis (face-normal (slot-lid channel))))
    (reading channel (envelope (field channel 'faces) axis (field channel 'axis)) axis 0.01)))

(defun step-reading (recess)
  (recess-reading recess (min 0.35 (+ (* 2 (skew-doubt (field recess 'axis))) (shut-in-doubt recess)))))

(defun ball-reading (face)
  (let* ((mouth (across (first (sort (borders face) #'> :key (lambda (border) (field border 'length))))))
         (axis (negate (face-normal mouth)))
         (centre (field face 'reference_point))
         (level (first (extent mouth axis))))
    (record :position (v+ (square-part centre axis) (v* axis level)) :axis axis :radius (face-radius face)
            :depth (- (+ (dot centre axis) (face-radius face)) level) :doubt 0.1)))
