;;; The tests and dimensions for turned faces. Places are measured along the bar's axis.

(defun bar-axis () (field (bar) 'axis))
(defun about-bar? (face) (revolves-about? face (bar)))

;;; These two take the place of the ones in faces.lisp, and keep the milling rules off the turned faces.

(defun-cached turned-face? (face)
  (and (about-bar? face)
       (if (flat-face? face)
           (or (on-blank? face)
               (and (some #'turned-border? (borders face))
                    ;; The floor of a milled slot lies across the axis too, but only milled walls rise from it.
                    (or (not (walled? face))
                        (some (lambda (border) (and (inside-edge? border) (about-bar? (field border 'face))))
                              (borders face)))))
           (not (faces-axis? face)))))

(defun turned-axis? (point)
  (< (off-axis point (bar)) +length-slack+))

;; A flat face is turned if a round face on the axis bounds it, other than a hole that passes through it.
(defun turned-border? (border)
  (let ((next (field border 'face)))
    (and (not (flat-face? next))
         (about-bar? next)
         (or (field border 'inner) (cone? next) (> (own-sweep next) +over-half-turn+))
         (not (and (hollow? next) (outside-edge? border))))))

;;; Single faces

;; Outside, the lathe takes the bar down to the part's spun outline, and the faces must lie on that.
(defun turned-proof (faces)
  (proven-cut (if (faces-axis? (first faces))
                  (revolved-volume faces (bar) 'in 0)
                  (turned-volume faces (bar) (field (bar) 'radius)))
              faces))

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

(defun planeface-reading (face)
  (let ((section (first (sections face (bar)))))
    (record :position (point-on (bar) (field section 'start))
            :axis (negate (face-normal face))
            :diameter (field section 'largest)
            :inner-diameter (and (> (field section 'smallest) 0) (field section 'smallest))
            :yields t
            :proof (lambda (faces) t)
            :doubt +planeface-doubt+)))

;;; Work inside

;; The same number for all the faces of one bore.
(defun bore-identity (face)
  (least (field (reachable face (lambda (border) (bore-goes-on? (field border 'face) face))) 'id)))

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
            :doubt +shaft-flat-doubt+)))

;;; The hierarchy. (bar-steps) gives the outside cylinders, each with its start, end and diameter.
;;; A side is -1 toward the start of the axis and 1 toward its end.

(defun turned-outside? (feature)
  (and (some (lambda (sort) (subsort feature sort)) '(LONGTURN-OUT TAPER PLANEFACE TURNED-GROOVE CHAMFER FILLET))
       (every (lambda (face) (and (about-bar? face) (or (flat-face? face) (not (faces-axis? face)))))
              (faces-of feature))))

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
  (let* ((range (extent feature (bar-axis)))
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
