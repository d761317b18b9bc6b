;;; The tests and dimensions for grooves, form slots and keyways.

;;; Annular grooves

(defun island-wall? (face) (and (round-wall? face) (not (hollow? face))))

(defun ring-part? (face outer-wall)
  (let ((line (face-line outer-wall)))
    (and (revolves-about? face line)
         (< (outer-radius face line) (+ (outer-radius outer-wall line) +length-slack+))
         (or (not (cylinder? face)) (not (hollow? face)) (same-surface? face outer-wall))
         ;; A hub goes on behind its wheel's web, in another groove.
         (or (not (cylinder? face)) (levels-meet? face outer-wall (field line 'axis))))))

(defun levels-meet? (a b axis)
  (and (< (top-level a axis) (+ (bottom-level b axis) +length-slack+))
       (< (top-level b axis) (+ (bottom-level a axis) +length-slack+))))

;; On a lathe, a wall that rises above the other is a hub or a bore that goes on beyond the groove, and stays with that.
(defun ring-dimensions (faces)
  (let* ((line (bore-line faces))
         (axis (field line 'axis))
         (walls (wall-sections (sections faces line)))
         (tops (mapcar (lambda (test) (mouth-level (those test (those #'round-wall? faces)) axis))
                       (list #'hollow? #'island-wall?)))
         (mouth (if (turned-line? line) (most tops) (mouth-level faces axis)))
         (outer (most (field walls 'largest)))
         (inner (least (field walls 'smallest))))
    (record :position (at-level (field line 'origin) axis mouth)
            :axis axis
            :outer-diameter outer
            :inner-diameter inner
            :width (/ (- outer inner) 2)
            :depth (- (bottom-level faces axis) mouth)
            :owns (remove-if (lambda (face) (< (top-level face axis) (- mouth +length-slack+))) faces)
            :proof (lambda (own)
                     (proven-cut (revolved-volume faces line 'back (- mouth (dot (field line 'origin) axis))) own)))))

;;; Loop grooves

(defun loop-reading (recess)
  (let* ((floor (field recess 'floor))
         (box (recess-box recess))
         (path (/ (total (field (those #'inside-edge? (borders floor)) 'length)) 2))
         (width (+ (/ (face-area floor) path) (* 2 (blend-radius (field recess 'blends))))))
    (and (< width (* +loop-groove-share+ (field box 'width)))
         (record :position (field box 'position) :axis (field recess 'axis)
                 :width width :depth (field box 'depth) :path-length path :doubt +loop-groove-doubt+
                 :proof (lambda (faces) (proven-cut (milled-volume faces (field recess 'axis)) faces))))))

;;; Turned grooves

;; A cylinder between two flanks, one cone of a V, or a round.
(defun may-be-ground? (face)
  (cond ((cylinder? face) (rest (beside face 'inside)))
        ((cone? face) (some #'cone? (beside face 'inside)))
        ((torus? face) (and (hollow? face) (notany #'cylinder? (beside face 'inside))))))

;; If the face is the bottom of a trench round its axis, the trench's faces and dimensions.
(defun-cached trench (ground)
  (when (and (may-be-ground? ground) (> (own-sweep ground) 180))
    (let* ((own (face-line ground))
           (line (record :origin (field own 'origin) :axis (downward (field own 'axis))))
           (faces (reachable ground (lambda (border)
                                      (and (inside-edge? border) (revolves-about? (field border 'face) line)))))
           (sections (sections faces line))
           (lean (lean ground (field line 'axis))))
      (and (< (length faces) +most-groove-faces+)
           (> (least (field sections 'sweep)) 180)
           (if (rest sections)
               (and (= (field (first sections) 'slope) -1) (= (field (last-of sections) 'slope) 1))
               (and (< (first lean) (- +round-groove-lean+)) (> (second lean) +round-groove-lean+)))
           (trench-reading ground faces line sections)))))

(defun groove-ground? (face) (trench face))

;; The diameter at which a flank ends, seen through a chamfer or a round on its lip.
(defun lip-diameter (flank faces line internal width)
  (let* ((breaks (those (lambda (face)
                          (and (not (member face faces))
                               (revolves-about? face line)
                               (if (cone? face) (bevel? face) (and (torus? face) (rounding? face)))
                               (< (spread (radii-about face line)) width)))
                        (field (mapcan #'borders (field flank 'faces)) 'face)))
         (all (cons flank (and breaks (sections breaks line)))))
    (if internal (least (field all 'smallest)) (most (field all 'largest)))))

;; A flank that rises far above the other is a shoulder's, and stays out of the groove.
(defun trench-reading (ground faces line sections)
  (let* ((internal (faces-axis? ground))
         (ends (list (first sections) (last-of sections)))
         (start (least (field sections 'start)))
         (width (- (most (field sections 'end)) start))
         (lips (mapcar (lambda (flank) (lip-diameter flank faces line internal width)) ends))
         (lip (if internal (most lips) (least lips)))
         (bottom (if internal (most (field sections 'largest)) (least (field sections 'smallest))))
         (depth (/ (abs (- lip bottom)) 2))
         (shoulder (some (lambda (flank top)
                           (and (eq (field flank 'kind) 'plane)
                                (> (abs (- top bottom)) (* +shoulder-rise+ depth))
                                flank))
                         ends lips)))
    (and (> lip 0)
         (< width (* +widest-groove+ (max lip bottom)))
         (< width (max (min lip bottom) (* 2 depth)))
         (record :faces (set-difference faces (field shoulder 'faces)) :shoulder shoulder
                 :position (point-on line start) :axis (field line 'axis)
                 :diameter bottom :outer-diameter (max lip bottom) :inner-diameter (min lip bottom)
                 :width width :depth depth :internal internal :doubt +turned-groove-doubt+
                 :proof (lambda (own)
                          (let ((volume (revolved-volume faces line (if internal 'in 'out) (/ lip 2))))
                            (and volume (proven-cut (joined-volumes volume (turned-over own)) own))))))))

;;; Form slots

(defun meet-inside? (a b) (member b (beside a 'sharp-inside)))
(defun-cached between-walls? (floor) (rest (beside floor 'sharp-inside)))

(defun square-inside? (a b)
  (and (perpendicular? (face-normal a) (face-normal b)) (meet-inside? a b)))

(defun roofs-over? (wall floor)
  (some (lambda (roof) (and (flat-face? roof) (opposed? roof floor))) (beside wall 'sharp-inside)))

;; A pocket shaped like a T has the same walls. But a wall closes its neck, or else it is shallow beside its outline.
(defun open-necked? (floor wall neck ends)
  (let* ((axis (face-normal floor))
         (along (cross axis (face-normal wall))))
    (and (notany (lambda (end) (and (runs-along? end along) (> (second (lean end axis)) +floor-lean+)
                                    (> (top-level end axis) (middle (extent neck axis)))))
                 ends)
         (or (every (lambda (end) (runs-along? end along)) ends)
             (> (spread (extent floor along)) (spread (extent (list wall neck) axis)))))))

(defun t-slot-reading (floor left right roof left-neck right-neck)
  (let* ((axis (negate (face-normal floor)))
         (box (envelope (list floor left right left-neck right-neck) axis (cross axis (face-normal left)))))
    (record :position (field box 'position) :axis axis :length-direction (field box 'length-direction)
            :length (field box 'length) :width (gap-between left right) :depth (field box 'depth)
            :neck-width (gap-between left-neck right-neck) :head-height (gap-between roof floor)
            :proof (lambda (faces) (undercut-proof faces (field box 'length-direction)))
            ;; A slot that runs into a passage looks like this too, but not evenly on both sides.
            :doubt (if (same-length? (gap-between left-neck left) (gap-between right-neck right))
                       0
                       +uneven-t-slot-doubt+))))

(defun overhangs? (wall floor)
  (and (< +flattest-dovetail+ (first (lean wall (negate (face-normal floor)))) +steepest-dovetail+)
       (meet-inside? wall floor)))

(defun dovetail-reading (floor left right)
  (let* ((axis (negate (face-normal floor)))
         (box (envelope (list floor left right) axis (unit (cross (face-normal left) (face-normal right)))))
         (sideways (unit (square-part (face-normal left) axis))))
    (record :position (field box 'position) :axis axis :length-direction (field box 'length-direction)
            :length (field box 'length) :width (field box 'width) :depth (field box 'depth)
            :neck-width (- (first (extent right sideways)) (second (extent left sideways)))
            :angle (+ 90 (first (lean left axis)))
            :proof (lambda (faces) (undercut-proof faces (field box 'length-direction)))
            :doubt +dovetail-doubt+)))

;;; Keyways

;; The cylinder that two side walls break out through, if it runs along them midway between the two.
(defun-cached keyed-cylinder (recess)
  (let ((sides (flats (field recess 'outline))))
    (and (rest sides)
         (find-if (lambda (face)
                    (let ((line (face-line face)))
                      (and (perpendicular? (field line 'axis) (field recess 'axis))
                           (perpendicular? (field line 'axis) (field (first sides) 'normal))
                           (same-length? (distance-from-flat (field line 'origin) (first sides))
                                         (distance-from-flat (field line 'origin) (last-of sides))))))
                  (those #'cylinder? (beside (field recess 'sides) 'outside))))))

;; A keyway in a bore is broached along it. Any other is milled from the crest.
(defun hosted-proof (faces host axis along crest)
  (if (hollow? host) (undercut-proof faces along) (sunk-proof faces axis crest)))

;; A keyway's depth is measured from the crest of the cylinder, which it has cut away.
(defun keyway-reading (recess)
  (let* ((axis (field recess 'axis))
         (box (slot-box recess))
         (host (keyed-cylinder recess))
         (top (+ (dot (field (face-line host) 'origin) axis) (* (if (hollow? host) 1 -1) (face-radius host)))))
    (record :position (at-level (field box 'position) axis top)
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :depth (- (top-level (field recess 'floor) axis) top)
            :corner-radius (corner-radius (field recess 'outline))
            :floor-radius (blend-radius (field recess 'blends))
            :owns (field recess 'faces)
            :proof (lambda (faces) (hosted-proof faces host axis (field box 'length-direction) top))
            :doubt (- (misfit-doubt recess) +keyway-bonus+))))
