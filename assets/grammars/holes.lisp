;;; What makes a bore a hole, and its dimensions. A bore's sections run from its mouth inward.

(defun rounded? (section) (eq (field section 'kind) 'torus))
(defun wall-sweep (sections) (most (field (wall-sections sections) 'sweep)))

;; Half a bore or less is a hole only if nothing else shares its cut: another feature has then taken the rest.
(defun-cached hole-like? (bore)
  (or (> (wall-sweep (field bore 'sections)) +over-half-turn+)
      (every (lambda (face)
               (or (flat-face? face)
                   (and (cylinder? face)
                        (every (lambda (next) (revolves-about? next (field bore 'line)))
                               (set-difference (beside face) (beside face 'outside))))))
             (field bore 'parts))))

;; The less of its wall is left, the more likely it is a slot or a step, above all where it looks out of the part.
(defun hole-doubt (bore)
  (let ((sweep (wall-sweep (field bore 'sections)))
        (walls (those #'cylinder? (field bore 'parts))))
    (cond ((> sweep +whole-turn+) 0)
          ;; Its floor goes on into something else, as a keyhole's does.
          ((some #'flat-face? (beside (field bore 'parts) 'inside)) +keyhole-doubt+)
          ((> sweep +over-half-turn+) +broken-hole-doubt+)
          (t (+ +half-hole-doubt+
                (* +exposed-hole-doubt+
                   (exposure (record :sides walls :outline (outline walls (field bore 'axis))))))))))

(defun closed-bore? (sections)
  (let ((end (last-of sections)))
    (and (= (field end 'slope) 1)
         (or (not (conical? end))
             (< (field end 'smallest) (* +point-tip-share+ (field end 'largest)))
             (and (rest sections) (> (field end 'angle) +least-point-angle+))))))

(defun cylinders-of (diameter sections)
  (those (lambda (section) (and (straight? section) (same-length? (field section 'largest) diameter))) sections))

;; The section that gives the hole its size: the narrowest cylinder, or in a tapered hole the longest cone.
(defun main-section (sections)
  (let ((cylinders (those #'straight? sections)))
    (if cylinders
        (first (cylinders-of (least (field cylinders 'largest)) cylinders))
        (item-with-most #'section-length (those #'conical? sections)))))

;; What lies wider than the bore both before and after it is a groove, and a feature of its own.
(defun groove-section? (section sections)
  (let ((narrower (those (lambda (other)
                           (and (straight? other)
                                (< (field other 'largest) (- (field section 'largest) +length-slack+))))
                         sections)))
    (and narrower
         (> (field section 'sweep) 180)
         (< (least (field narrower 'end)) (+ (field section 'start) +level-slack+))
         (> (most (field narrower 'start)) (- (field section 'end) +level-slack+)))))

(defun hole-dimensions (faces line all-sections)
  (let* ((sections (if (< (length all-sections) 3)
                       all-sections
                       (remove-if (lambda (section) (groove-section? section all-sections)) all-sections)))
         (axis (field line 'axis))
         (mouth (min (least (field sections 'start)) (- (mouth-level faces axis) (dot (field line 'origin) axis))))
         (main (main-section sections))
         (above (subseq sections 0 (position main sections)))
         (counterbore (field (find-if #'straight? above) 'largest))
         (counterbore-depth (and counterbore (- (most (field (cylinders-of counterbore above) 'end)) mouth)))
         (countersink (find-if #'conical? (subseq above 0 (or (position-if #'straight? above) (length above)))))
         (thread (thread-of faces))
         (closed (closed-bore? sections))
         (point (and closed (conical? (last-of sections)) (last-of sections)))
         (diameters (remove-duplicates (field (those #'straight? sections) 'largest) :test #'same-length?)))
    (record :position (point-on line mouth)
            :axis axis
            :owns (field sections 'faces)
            :closed closed
            :proof (lambda (own) (proven-cut (revolved-volume (field sections 'faces) line 'in 0) own))
            :diameter (field main 'largest)
            :depth (- (most (field (or (remove point sections) sections) 'end)) mouth)
            :diameters (and (rest diameters) diameters)
            :counterbore-diameter counterbore
            :counterbore-depth counterbore-depth
            ;; A counterbore this shallow only makes a seat for a washer.
            :spotface-diameter (and counterbore (< counterbore-depth (* +spotface-share+ counterbore)) counterbore)
            :countersink-diameter (field countersink 'largest)
            :countersink-angle (field countersink 'angle)
            :point-angle (field point 'angle)
            :taper-angle (find-if (lambda (angle) (< angle +steepest-taper+))
                                  (field (those #'conical? sections) 'angle))
            :floor-radius (and closed (not point) (field (find-if #'rounded? (last sections 2)) 'radius))
            :thread (field thread 'thread_name)
            :thread-depth (thread-length thread))))

;;; Double-D holes

(defun double-d? (outline)
  (let ((round (first (rounds outline)))
        (flats (flats outline)))
    (and round flats (field outline 'enclosed) (field outline 'convex)
         (null (rest (rounds outline)))
         (zerop (field round 'tangents))
         (case (length flats)
           (1 (>= (field round 'sweep) +d-hole-sweep+))
           (2 (and (>= (field round 'sweep) 180) (apply #'parallel? (field flats 'normal))))))))

(defun double-d-dimensions (shape axis)
  (let* ((faces (field shape 'faces))
         (round (first (rounds (field shape 'outline))))
         (mouth (mouth-level faces axis)))
    (record :position (at-level (field round 'centre) axis mouth)
            :axis axis
            :diameter (* 2 (field round 'radius))
            :depth (- (bottom-level faces axis) mouth)
            :across-flats (spread (extent faces (field (first (flats (field shape 'outline))) 'normal)))
            :owns faces
            :proof (lambda (own) (proven-cut (milled-volume faces axis) faces))
            :doubt 0)))
