;;; The tests and dimensions for turned faces. Places are measured along the bar's axis.

;;; These two take the place of the ones in faces.lisp, and keep the milling rules off the turned faces.

(defun-cached turned-face? (face)
  (and (revolves-about? face (bar))
       (if (flat-face? face)
           (or (on-blank? face)
               (some (lambda (border)
                       (let ((next (across border)))
                         (and (not (flat-face? next))
                              (revolves-about? next (bar))
                              (or (field border 'inner) (> (own-sweep next) 185) (cone? next))
                              (if (hollow? next) (not (sharp-outside? border)) t))))
                     (borders face)))
           (not (faces-axis? face)))))

(defun turned-axis? (point)
  (< (off-axis point (bar)) 0.01))

;;; Single faces

(defun bar-axis () (field (bar) 'axis))

(defun side-by-side? (a b)
  (let ((first (extent a (bar-axis)))
        (second (extent b (bar-axis))))
    (and (< (first first) (second second)) (< (first second) (second first)))))

(defun span-reading (faces diameter)
  (let ((range (extent faces (bar-axis))))
    (record :position (point-at-level (bar) (bar-axis) (first range)) :axis (bar-axis)
            :diameter diameter :length (spread range))))

(defun longturn-reading (faces)
  (let ((span (span-reading faces 0))
        (thread (first (mapcan (lambda (face) (field face 'TH)) faces))))
    (record :position (field span 'position) :axis (field span 'axis) :length (field span 'length)
            :diameter (* 2 (face-radius (first faces)))
            :thread (and thread (field thread 'thread_name)) :thread-depth (thread-length thread)
            :doubt 0.2 :yields t)))

(defun turned-reading (face doubt)
  (let ((section (first (sections face (bar)))))
    (record :position (point-on (bar) (field section 'start)) :axis (bar-axis)
            :diameter (field section 'largest) :small-diameter (field section 'smallest)
            :length (section-length section)
            :angle (and (conical? section) (field section 'angle))
            :radius (and (> (field section 'radius) 0) (field section 'radius))
            :doubt doubt :yields t)))

;; A cone that breaks an edge is left to the chamfer rule.
(defun small-chamfer? (face)
  (let ((flanks (flanks face)))
    (and flanks (< (field flanks 'width) (* 0.2 (* 2 (outer-radius face (bar))))) (> (field flanks 'angle) 12))))

(defun planeface-reading (face)
  (let ((section (first (sections face (bar)))))
    (record :position (point-on (bar) (field section 'start)) :axis (negate (face-normal face))
            :diameter (field section 'largest)
            :inner-diameter (and (> (field section 'smallest) 0) (field section 'smallest))
            :doubt 0.25 :yields t)))

;;; Work inside

(defun bore-identity (face)
  (least (mapcar (lambda (part) (field part 'id))
                 (reachable face (lambda (border) (bore-goes-on? (across border) face))))))

(defun bored-reading (faces)
  (let* ((line (bore-line faces))
         (sections (sections faces line))
         (reading (hole-dimensions faces line sections)))
    (and (> (wall-sweep sections) 185)
         (>= (field reading 'diameter) (max 8 (* 0.5 (field (bar) 'radius))))
         (notany #'island-wall? (neighbours-of (remove-if-not #'flat-face? faces)))
         reading)))

(defun centre-seat? (sections)
  (and (closed-bore? sections)
       (let ((seat (find-if (lambda (section) (and (conical? section) (same-angle? (field section 'angle) 60))) sections)))
         (and seat (< (- (field (last-of sections) 'end) (field (first sections) 'start)) (* 2 (field seat 'largest)))))))

;;; Flats

;; The longturn that a face cuts a chord of.
(defun flattened-longturn (face)
  (and (perpendicular? (face-normal face) (bar-axis))
       (notany (lambda (border) (and (inside-corner? border) (not (revolves-about? (across border) (bar))))) (rim face))
       (> (first (extent face (face-normal face))) (dot (field (bar) 'origin) (face-normal face)))
       (find-if (lambda (next) (and (cylinder? next) (turned-face? next)))
                (mapcar #'across (remove-if-not (lambda (border) (parallel? (field border 'tangent) (bar-axis))) (rim face))))))

(defun shaft-flat-reading (face)
  (let* ((normal (face-normal face))
         (box (envelope face (negate normal) (bar-axis)))
         (depth (- (face-radius (flattened-longturn face))
                   (- (first (extent face normal)) (dot (field (bar) 'origin) normal)))))
    (record :position (v+ (field box 'position) (v* normal depth)) :axis (negate normal) :length-direction (bar-axis)
            :length (field box 'length) :width (field box 'width) :depth depth :doubt -0.01)))

;;; The hierarchy

(defun turned-outside? (feature)
  (and (some (lambda (sort) (subsort feature sort)) '(LONGTURN-OUT TAPER PLANEFACE TURNED-GROOVE CHAMFER FILLET))
       (every (lambda (face) (and (revolves-about? face (bar)) (or (flat-face? face) (not (faces-axis? face)))))
              (faces-of feature))))

;; The outside cylinders as records of start, end and diameter.
(defun thickest () (most (each-field (bar-steps) 'diameter)))

(defun thickest-steps ()
  (let ((diameter (thickest)))
    (remove-if-not (lambda (step) (same-length? (field step 'diameter) diameter)) (bar-steps))))

;; The largest diameter further out than `place`, toward the end of the shaft on `side` (-1 or 1).
(defun diameter-beyond (place side)
  (most (each-field (remove-if-not (lambda (step) (> (* side (- (field step (if (= side 1) 'end 'start)) place)) 0)) (bar-steps))
                    'diameter)))

(defun outermost-diameter (side)
  (field (first (sort (bar-steps) #'> :key (lambda (step) (* side (+ (field step 'start) (field step 'end)))))) 'diameter))

;; The side of the thickest place that a feature is on (0 for at it), and the diameter that it belongs to.
;; A flank belongs to the longturn at its foot, and a broken edge to the longturn that it ends.
(defun-cached stretch-of (feature)
  (if (null (bar-steps))
      (list 0 (* 2 (field (bar) 'radius)))
      (let* ((range (extent feature (bar-axis)))
             (middle (thickest-steps))
             (side (cond ((> (first range) (- (most (each-field middle 'end)) 0.001)) 1)
                         ((< (second range) (+ (least (each-field middle 'start)) 0.001)) -1)
                         (t 0)))
             (breaks-edge (and (or (subsort feature 'CHAMFER) (subsort feature 'FILLET)) (not (field feature 'concave))))
             (place (+ (if (= side 1) (first range) (second range)) (* side (if breaks-edge -0.001 0.001))))
             (diameter (if (zerop side) (thickest) (or (diameter-beyond place side) (outermost-diameter side)))))
        (list (if (same-length? diameter (thickest)) 0 side) diameter))))

(defun stepped-on-both-sides? ()
  (and (bar-steps) (notany (lambda (side) (same-length? (outermost-diameter side) (thickest))) '(-1 1))))
