;;; The tests and dimensions for grooves, form slots and keyways.

;;; Annular grooves

(defun island-wall? (face)
  (and (or (cylinder? face) (cone? face)) (not (hollow? face))))

(defun ring-wall? (face)
  (and (or (cylinder? face) (cone? face)) (hollow? face)))

(defun ring-part? (face outer-wall)
  (let ((line (face-line outer-wall)))
    (and (revolves-about? face line)
         (< (outer-radius face line) (+ (outer-radius outer-wall line) 0.01))
         (or (not (cylinder? face)) (not (hollow? face)) (same-surface? face outer-wall)))))

(defun ring-dimensions (faces)
  (let* ((line (bore-line faces))
         (axis (field line 'axis))
         (walls (remove-if-not (lambda (section) (or (straight? section) (conical? section))) (sections faces line)))
         (range (extent faces axis))
         (outer (most (each-field walls 'largest)))
         (inner (least (each-field walls 'smallest))))
    (record :position (point-at-level line axis (first range))
            :axis axis
            :outer-diameter outer
            :inner-diameter inner
            :width (/ (- outer inner) 2)
            :depth (spread range))))

;;; Loop grooves

(defun loop-reading (recess)
  (let* ((floor (field recess 'floor))
         (box (tight-envelope (field recess 'faces) (field recess 'outline) (field recess 'axis)))
         (path (/ (total-length (remove-if-not #'inside-corner? (borders floor))) 2))
         (width (/ (face-area floor) path)))
    (and (< width (* 0.12 (field box 'width)))
         (record :position (field box 'position) :axis (field recess 'axis)
                 :width width :depth (field box 'depth) :path-length path :doubt 0.05))))

;;; Turned grooves

;; A cylinder between two flanks, one cone of a V, or a round.
(defun may-be-ground? (face)
  (let ((inside (remove-duplicates (mapcar #'across (remove-if-not #'inside-corner? (borders face))))))
    (cond ((cylinder? face) (rest inside))
          ((cone? face) (some #'cone? inside))
          (t (and (subsort face 'RST) (hollow? face) (notany #'cylinder? inside))))))

;; If the face is the bottom of a trench round its axis, the trench's faces and dimensions.
(defun-cached trench (ground)
  (let ((line (face-line ground)))
    (and line
         (may-be-ground? ground)
         (> (own-sweep ground) 180)
         (let* ((faces (reachable ground (lambda (border) (and (inside-corner? border) (revolves-about? (across border) line)))))
                (line (record :origin (field line 'origin) :axis (downward (field line 'axis))))
                (sections (and (< (length faces) 10) (or (rest faces) (subsort ground 'RST)) (sections faces line))))
           (and sections
                (every (lambda (section) (> (field section 'sweep) 180)) sections)
                (if (rest sections)
                    (and (= (field (first sections) 'slope) -1) (= (field (last-of sections) 'slope) 1))
                    (let ((lean (lean ground (field line 'axis)))) (and (< (first lean) -10) (> (second lean) 10))))
                (trench-reading ground faces line sections))))))

(defun trench-reading (ground faces line sections)
  (let* ((internal (faces-axis? ground))
         (ends (list (first sections) (last-of sections)))
         (lips (mapcar (lambda (section) (field section (if internal 'smallest 'largest))) ends))
         (lip (if internal (most lips) (least lips)))
         (bottom (if internal (most (each-field sections 'largest)) (least (each-field sections 'smallest))))
         (depth (/ (abs (- lip bottom)) 2))
         (start (least (each-field sections 'start)))
         (width (- (most (each-field sections 'end)) start))
         (shoulder (find-if (lambda (section)
                              (and (eq (section-kind section) 'plane)
                                   (> (- (field section 'largest) (field section 'smallest)) (* 3.5 depth))))
                            ends)))
    (and (> lip 0)
         (< width (* 0.75 (max lip bottom)))
         (not (member ground (field shoulder 'faces)))
         (record :faces (set-difference faces (field shoulder 'faces)) :shoulder shoulder
                 :position (point-on line start) :axis (field line 'axis)
                 :diameter bottom :outer-diameter (max lip bottom) :inner-diameter (min lip bottom)
                 :width width :depth depth :internal internal :doubt -0.01))))

;;; Form slots

(defun meet-inside? (a b)
  (some (lambda (border) (and (eq (across border) b) (sharp-inside? border))) (rim a)))

(defun between-walls? (floor)
  (>= (count-if #'sharp-inside? (rim floor)) 2))

(defun square-inside? (a b)
  (and (perpendicular? (face-normal a) (face-normal b)) (meet-inside? a b)))

(defun t-slot-reading (floor left right roof left-neck right-neck)
  (let* ((axis (negate (face-normal floor)))
         (faces (list floor left right left-neck right-neck))
         (box (envelope faces axis (canonical (cross axis (face-normal left))))))
    (record :position (field box 'position) :axis axis :length-direction (field box 'length-direction)
            :length (field box 'length) :width (gap left right) :depth (field box 'depth)
            :neck-width (gap left-neck right-neck) :head-height (gap roof floor)
            ;; Two slots that cross look like this too, but not evenly on both sides.
            :doubt (if (same-length? (gap left-neck left) (gap right-neck right)) 0 0.5))))

(defun overhangs? (wall floor)
  (and (< -50 (first (lean wall (negate (face-normal floor)))) -5)
       (meet-inside? wall floor)))

(defun dovetail-reading (floor left right)
  (let* ((axis (negate (face-normal floor)))
         (along (canonical (unit (cross (face-normal left) (face-normal right)))))
         (box (envelope (list floor left right) axis along))
         (sideways (unit (square-part (face-normal left) axis))))
    (record :position (field box 'position) :axis axis :length-direction along
            :length (field box 'length) :width (field box 'width) :depth (field box 'depth)
            :neck-width (- (first (extent right sideways)) (second (extent left sideways)))
            :angle (+ 90 (first (lean left axis)))
            :doubt 0.01)))

;;; Keyways

;; The side walls break out through one cylinder, which runs along them midway between the two.
(defun keyed? (recess)
  (let ((sides (flats (field recess 'outline))))
    (and (= (length sides) 2)
         (some (lambda (face)
                 (let ((line (and (cylinder? face) (face-line face))))
                   (and line
                        (perpendicular? (field line 'axis) (field recess 'axis))
                        (perpendicular? (field line 'axis) (field (first sides) 'normal))
                        (same-length? (- (dot (field line 'origin) (field (first sides) 'normal)) (field (first sides) 'offset))
                                      (- (dot (field line 'origin) (field (second sides) 'normal)) (field (second sides) 'offset))))))
               (set-difference (neighbours-of (field recess 'sides)) (field recess 'faces))))))

;; A keyway's depth is measured from the top of the shaft, or in a bore from the bottom of the arc that it cuts away.
(defun keyway-reading (recess)
  (let* ((axis (field recess 'axis))
         (outline (field recess 'outline))
         (box (envelope (field recess 'faces) axis (cross axis (side-wall outline)) outline))
         (host (find-if #'cylinder? (set-difference (neighbours-of (field recess 'sides)) (field recess 'faces))))
         (top (+ (dot (field (face-line host) 'origin) axis) (* (if (hollow? host) 1 -1) (face-radius host))))
         (bottom (first (extent (field recess 'floor) axis))))
    (record :position (v+ (square-part (field box 'position) axis) (v* axis top))
            :axis axis :length-direction (field box 'length-direction)
            :length (field box 'length) :width (field box 'width) :depth (- bottom top)
            :corner-radius (corner-radius outline) :floor-radius (blend-radius (field recess 'blends))
            :owns (field recess 'faces) :doubt -0.02)))
