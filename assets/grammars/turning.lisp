;;; The tests and dimensions for turned faces. Places are measured along the bar's axis.

(defun bar-axis () (field (bar) 'axis))
(defun about-bar? (face) (revolves-about? face (bar)))

;; The part of a face that lies on the spun outline: the smallest body of revolution round the part.
(defun-cached on-outline (face) (spun-part face))

;;; These three take the place of the ones in faces.lisp. They keep the milling rules off the turned faces.

(defun-cached turned-face? (face)
  (cond ((not (about-bar? face)) (and (eccentric-step face) t))
        ((flat-face? face) (turned-plane? face))
        (t (and (not (faces-axis? face)) (on-outline face) t))))

;; What the lathe takes off the bar over faces on its outside, beside their own volume.
(defun turned-over (faces)
  (and (some (lambda (face) (and (not (flat-face? face)) (on-outline face))) faces)
       (turned-volume faces (bar) (field (bar) 'radius))))

(defun turned-axis? (point)
  (< (off-axis point (bar)) +length-slack+))

;; The floor of a milled slot or pocket lies across the axis too, but milled walls rise from it.
(defun turned-plane? (face)
  (let* ((feet (those #'inside-edge? (borders face)))
         (turned (those (lambda (foot) (about-bar? (field foot 'face))) feet))
         (spun? (lambda (next)
                  (or (and (about-bar? next) (not (faces-axis? next))) (ring-of next) (eccentric-step next)))))
    (if (on-outline face)
        (and (some spun? (field (borders face) 'face))
             ;; Flats may run along a diameter into its shoulder; a pin or a lug stands by itself.
             (every (lambda (foot)
                      (or (funcall spun? (field foot 'face)) (member (field foot 'loop) (field turned 'loop))))
                    feet))
        (and (some #'turned-border? (borders face)) (= (length turned) (length feet))))))

;; A flat face is turned if a round face on the axis bounds it, other than a hole that passes through it.
(defun turned-border? (border)
  (let ((next (field border 'face)))
    (and (not (flat-face? next))
         (about-bar? next)
         (or (field border 'inner) (cone? next) (> (own-sweep next) +over-half-turn+))
         (not (and (hollow? next) (outside-edge? border))))))

;;; Single faces

;; Outside, the lathe takes the bar down to the spun outline. Inside it bores, and in an end it cuts along the axis.
(defun turned-proof (faces)
  (proven-cut (or (turned-over faces)
                  (and (faces-axis? (first faces)) (revolved-volume faces (bar) 'in 0))
                  (and (not (cylinder? (first faces))) (volume-to-end faces)))
              faces))

(defun volume-to-end (faces)
  (let* ((axis (v* (bar-axis) (if (< (field (first (sections faces (bar))) 'slope) 0) -1 1)))
         (line (record :origin (field (bar) 'origin) :axis axis)))
    (revolved-volume faces line 'back (- (first (blank-extent axis)) (dot (field line 'origin) axis)))))

;; A shoulder is faced by the cut that turns the next diameter. The bar is sawn to its end faces.
(defun planeface-proof (faces)
  (let* ((face (first faces))
         (part (on-outline face))
         (side (round (dot (face-normal face) (bar-axis))))
         (level (* side (top-level face (bar-axis))))
         (next (least (those (lambda (reach) (> reach (+ level +length-slack+)))
                             (mapcar (lambda (step) (step-reach step side)) (bar-steps))))))
    (cond ((null part) (proven-cut (volume-to-end faces) faces))
          ((null next) t)
          (t (record :removes (turned-volume faces (bar) (/ (field part 'largest) 2)
                                             (sort (list (* side level) (* side next)) #'<)))))))

;; A cylinder counts only as far as it lies on the outline: the rest of it may be the side of a groove or a tooth.
(defun longturn-reading (faces)
  (let ((parts (remove nil (mapcar #'on-outline faces)))
        (diameter (* 2 (face-radius (first faces)))))
    (cond ((hollow? (first faces)) (span-reading faces diameter))
          (parts (record :position (point-on (bar) (least (field parts 'start)))
                         :axis (bar-axis)
                         :diameter diameter
                         :length (- (most (field parts 'end)) (least (field parts 'start))))))))

(defun side-by-side? (a b)
  (and (< (top-level a (bar-axis)) (bottom-level b (bar-axis)))
       (< (top-level b (bar-axis)) (bottom-level a (bar-axis)))))

(defun span-reading (faces diameter)
  (record :position (at-level (field (bar) 'origin) (bar-axis) (top-level faces (bar-axis)))
          :axis (bar-axis)
          :diameter diameter
          :length (spread (extent faces (bar-axis)))))

(defun turned-reading (face doubt)
  (let ((section (first (sections face (bar)))))
    (record :position (point-on (bar) (field section 'start))
            :axis (bar-axis)
            :diameter (field section 'largest)
            :small-diameter (field section 'smallest)
            :length (section-length section)
            :angle (and (conical? section) (field section 'angle))
            :radius (and (> (field section 'radius) 0) (field section 'radius))
            :yields t
            :proof #'turned-proof
            :doubt doubt)))

;; A cone that only breaks an edge is left to the chamfer rule.
(defun small-chamfer? (face)
  (let ((flanks (flanks face)))
    (and flanks (> (field flanks 'angle) +least-chamfer-angle+)
         (< (field flanks 'width) (* +turned-chamfer-share+ (outer-radius face (bar)))))))

;; Grooves and slots may have cut a face in pieces. The outermost leads the others.
(defun-cached face-pieces (face)
  (if (on-outline face)
      (sort (those (lambda (piece) (and (on-outline piece) (turned-face? piece))) (surface-pieces face))
            #'> :key (lambda (piece) (field (on-outline piece) 'largest)))
      (list face)))

(defun planeface-reading (face &optional pieces)
  (let* ((faces (cons face pieces))
         (parts (mapcar (lambda (face) (or (on-outline face) (first (sections face (bar))))) faces))
         (inner (least (field parts 'smallest))))
    (record :position (point-on (bar) (field (first parts) 'start))
            :axis (negate (face-normal face))
            :diameter (most (field parts 'largest))
            :inner-diameter (and (> inner 0) inner)
            :yields t
            :proof #'planeface-proof
            :doubt +planeface-doubt+)))

;;; Eccentrics

;; The step of the spun outline that a cylinder beside the axis sweeps out, if it is a journal and no mere pin: it has
;; the axis inside it, or else it is large and stands alone.
(defun-cached eccentric-step (face)
  (and (cylinder? face)
       (not (hollow? face))
       (parallel? (field (face-line face) 'axis) (bar-axis))
       (not (about-bar? face))
       (> (own-sweep face) +stud-sweep+)
       (let ((offset (off-axis (field (face-line face) 'origin) (bar)))
             (level (middle (extent face (bar-axis))))
             (radius (face-radius face)))
         (and (or (< offset radius)
                  (and (> radius (* +least-crank-pin+ (field (bar) 'radius)))
                       (every (lambda (base) (member (islands base) '(nil 1))) (bases face))))
              (find-if (lambda (step)
                         (and (<= (field step 'start) level (field step 'end))
                              (< (abs (- (/ (field step 'diameter) 2) offset radius)) (* 4 (volume-tolerance)))))
                       (bar-steps))))))

;; Its end face, if nothing stands on that.
(defun eccentric-ends (face)
  (those (lambda (end) (and (across-axis? end (bar-axis)) (notany #'inside-edge? (borders end))))
         (beside (cons face (those #'edge-break? (beside face))))))

(defun eccentric-reading (face)
  (let ((centre (field (face-line face) 'origin)))
    (record :position (at-level centre (bar-axis) (top-level face (bar-axis)))
            :axis (bar-axis)
            :diameter (* 2 (face-radius face))
            :length (spread (extent face (bar-axis)))
            :eccentricity (off-axis centre (bar))
            :proof (lambda (faces) (all-round-proof (list face) (bar-axis)))
            :doubt +eccentric-doubt+)))

;;; Work inside

;; The same number for all the faces of one bore.
(defun bore-identity (face)
  (least (field (reachable face (lambda (border) (bore-goes-on? (field border 'face) face (bar)))) 'id)))

;; A hole is bored, not just drilled, from 8 mm and a quarter of the bar's diameter up.
(defun bored-reading (faces)
  (let* ((line (bore-line faces))
         (sections (sections faces line))
         (reading (hole-dimensions faces line sections)))
    (and (> (wall-sweep sections) +over-half-turn+)
         (>= (field reading 'diameter) (max +least-bored-diameter+ (* +bored-share+ (field (bar) 'radius))))
         (notany #'island-wall? (field (mapcan #'borders (those #'flat-face? faces)) 'face))
         reading)))

(defun centre-seat? (sections)
  (let ((seat (find-if (lambda (cone) (same-angle? (field cone 'angle) 60)) (those #'conical? sections))))
    (and seat
         (closed-bore? sections)
         (< (- (most (field sections 'end)) (least (field sections 'start)))
            (* +centre-hole-depth+ (field seat 'largest))))))

;;; Flats

(defun height-over-axis (face)
  (- (top-level face (face-normal face)) (dot (field (bar) 'origin) (face-normal face))))

;; The longturn that a face cuts a chord of.
(defun-cached flattened-longturn (face)
  (and (perpendicular? (face-normal face) (bar-axis))
       (every #'about-bar? (beside face 'inside))
       (> (height-over-axis face) 0)
       (find-if (lambda (next) (and (cylinder? next) (turned-face? next)))
                (field (those (lambda (border) (parallel? (field border 'tangent) (bar-axis))) (rim face)) 'face))))

(defun shaft-flat-reading (face)
  (let* ((axis (negate (face-normal face)))
         (box (envelope face axis (bar-axis)))
         (depth (- (face-radius (flattened-longturn face)) (height-over-axis face))))
    (record :position (v- (field box 'position) (v* axis depth))
            :axis axis
            :length-direction (bar-axis)
            :length (field box 'length)
            :width (field box 'width)
            :depth depth
            :proof (lambda (faces) (sunk-proof faces axis (- (top-level face axis) depth)))
            :doubt +shaft-flat-doubt+)))

;;; The hierarchy. (bar-steps) gives the level stretches of the spun outline, each with its start, end and diameter.
;;; A side is -1 toward the start of the axis and 1 toward its end.

(defun turned-outside? (feature)
  (let ((is (lambda (sorts) (some (lambda (sort) (subsort feature sort)) sorts))))
    (cond ((funcall is '(LONGTURN-OUT ECCENTRIC)) t)
          ((funcall is '(HEXAGON TEETH))
           (and (not (field feature 'internal))
                (turned-line? (record :origin (field feature 'position) :axis (field feature 'axis)))))
          ((funcall is '(TAPER PLANEFACE TURNED-GROOVE CHAMFER FILLET))
           (every (lambda (face) (and (about-bar? face) (or (flat-face? face) (not (faces-axis? face)))))
                  (faces-of feature))))))

(defun thickest () (most (field (bar-steps) 'diameter)))

;; How far out toward that side a step reaches.
(defun step-reach (step side)
  (if (= side 1) (field step 'end) (- (field step 'start))))

(defun outermost-diameter (side)
  (field (item-with-most (lambda (step) (step-reach step side)) (bar-steps)) 'diameter))

;; The largest diameter further out than `reach`.
(defun diameter-beyond (reach side)
  (or (most (field (those (lambda (step) (> (step-reach step side) reach)) (bar-steps)) 'diameter))
      (outermost-diameter side)))

;; The side of the thickest place that a feature is on (0 for at it), and the diameter that it belongs to.
;; A flank belongs to the longturn at its foot, and a broken edge to the longturn that it ends.
(defun-cached stretch-of (feature)
  (let* ((range (extent (or (field feature 'owns) feature) (bar-axis)))
         (slack (if (and (member (field feature 'sort) '(CHAMFER FILLET)) (not (field feature 'concave)))
                    (- +level-slack+)
                    +level-slack+))
         (ahead (diameter-beyond (+ (first range) slack) 1))
         (behind (diameter-beyond (+ (- (second range)) slack) -1)))
    (cond ((null (bar-steps)) (list 0 (* 2 (field (bar) 'radius))))
          ((not (same-length? ahead (thickest))) (list 1 ahead))
          ((not (same-length? behind (thickest))) (list -1 behind))
          (t (list 0 (thickest))))))

(defun stepped-on-both-sides? ()
  (and (bar-steps) (notany (lambda (side) (same-length? (outermost-diameter side) (thickest))) '(-1 1))))
