;;; What makes a bore a hole, and its dimensions. A bore's sections run from its mouth inward.

(defun rounded? (section) (eq (field section 'kind) 'torus))
(defun wall-sweep (sections) (most (field (wall-sections sections) 'sweep)))

;; Half a bore or less is a hole only if nothing else shares its cut: another feature has then taken the rest.
(defun-cached hole-like? (bore)
  (insist (and (not (mouthless? (field bore 'sections)))
               (not (round-an-island? bore))
               (or (> (wall-sweep (field bore 'sections)) +over-half-turn+)
                   (every (lambda (face)
                            (or (flat-face? face)
                                (and (cylinder? face)
                                     (every (lambda (next) (revolves-about? next (field bore 'line)))
                                            (set-difference (beside face) (beside face 'outside))))))
                          (field bore 'parts))))
          "No drill makes this: it has no mouth, runs round an island, or is the rounded end of a wider cut."))

;; A bore with a core that stands as high as its mouth is a groove.
(defun round-an-island? (bore)
  (let ((axis (field bore 'axis)))
    (some (lambda (border)
            (let ((core (field border 'face)))
              (and (field border 'inner)
                   (inside-edge? border)
                   (cylinder? core)
                   (revolves-about? core (field bore 'line))
                   (not (hollow? core))
                   (same-length? (mouth-level (list core) axis) (mouth-level (field bore 'parts) axis)))))
          (mapcan #'borders (those #'flat-face? (field bore 'parts))))))

;; No drill goes in where there is a floor at each end.
(defun mouthless? (sections)
  (let ((top (first sections)))
    (and (eq (field top 'kind) 'plane)
         (= (field top 'slope) -1)
         (closed-bore? sections)
         (notany (lambda (face) (some #'identity (field (borders face) 'inner))) (field top 'faces)))))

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

;; grooves.lisp knows better which of them are grooves. A long chamber is none, and stays with its hole.
(defun groove-ground? (face) t)

(defun without-grooves (sections)
  (let ((wider (and (> (length sections) 2) (those (lambda (section) (groove-section? section sections)) sections))))
    (if (some #'groove-ground? (apply #'append (field wider 'faces))) (set-difference sections wider) sections)))

(defun taper? (section) (and (conical? section) (< (field section 'angle) +steepest-taper+)))
(defun radial-rise (section) (- (field section 'largest) (field section 'smallest)))

;; A cone at the mouth, or one that is sunk at the foot of a counterbore. Of both, the larger is the screw's seat.
(defun countersink-among (above)
  (let ((cones (remove-if #'taper? (those #'conical? above)))
        (first-bore (find-if #'straight? above))
        (sunk (last-of above)))
    (item-with-most #'radial-rise
                    (those (lambda (cone)
                             (or (null first-bore)
                                 (< (position cone above) (position first-bore above))
                                 (and (eq cone sunk)
                                      (< (field cone 'angle) +flattest-countersink+)
                                      (< (field cone 'largest) (+ (field first-bore 'largest) +length-slack+)))))
                           cones))))

;; A countersink may run out into something that stands beside the mouth. The volume then goes without it.
(defun hole-proof (faces sections line)
  (or (proven-cut (revolved-volume (field sections 'faces) line 'in 0) faces)
      (let* ((bores (field (those #'straight? sections) 'faces))
             (volume (and bores (some #'conical? sections) (revolved-volume bores line 'in 0))))
        (and volume (borne-out? volume bores) (record :removes volume)))))

;; sheet.lisp answers this for a countersink that goes right through.
(defun knife-edge? (section) nil)

(defun hole-dimensions (faces line all-sections)
  (let* ((sections (without-grooves all-sections))
         (axis (field line 'axis))
         (mouth (min (least (field sections 'start)) (- (mouth-level faces axis) (dot (field line 'origin) axis))))
         (main (main-section sections))
         (above (subseq sections 0 (position main sections)))
         (steps (remove-duplicates (field (those #'straight? above) 'largest) :test #'same-length?))
         (depth-of (lambda (diameter) (- (most (field (cylinders-of diameter above) 'end)) mouth)))
         ;; A counterbore this shallow only makes a seat for a washer. It may have a true one below it.
         (spotface (and steps (< (funcall depth-of (first steps)) (* +spotface-share+ (first steps))) (first steps)))
         (counterbore (or (and spotface (second steps)) (first steps)))
         (countersink (or (countersink-among above) (and (knife-edge? main) main)))
         (thread (thread-of faces))
         (closed (closed-bore? sections))
         (point (and closed (conical? (last-of sections)) (last-of sections)))
         (ball (and closed (eq (field (last-of sections) 'kind) 'sphere) (last-of sections)))
         (tapered (and (conical? main) (not (eq main point))))
         (diameters (remove-duplicates (field (those #'straight? sections) 'largest) :test #'same-length?)))
    (record :position (point-on line mouth)
            :axis axis
            :owns (field sections 'faces)
            :closed closed
            :proof (lambda (own) (hole-proof own sections line))
            :diameter (field main (if tapered 'smallest 'largest))
            :mouth-diameter (and tapered (field main 'largest))
            :depth (- (most (field (or (remove (or point ball) sections) sections) 'end)) mouth)
            :diameters (and (rest diameters) diameters)
            :profile (hole-profile sections mouth closed)
            :counterbore-diameter counterbore
            :counterbore-depth (and counterbore (funcall depth-of counterbore))
            :spotface-diameter spotface
            :countersink-diameter (field countersink 'largest)
            :countersink-angle (field countersink 'angle)
            :point-angle (field point 'angle)
            :taper-angle (field (find-if #'taper? sections) 'angle)
            :floor-radius (and closed (not point) (field (find-if #'rounded? (last sections 2)) 'radius))
            :thread (field thread 'thread_name)
            :thread-depth (thread-length thread))))

;;; The profile: points of a diameter and a depth, from the mouth on

;; The points between the two ends of a round section. A hollow one bulges away from the axis.
(defun arc-points (from to section)
  (let* ((across (/ (- (first to) (first from)) 2))
         (along (- (second to) (second from)))
         (chord (magnitude (list across along 0)))
         (radius (field section 'radius))
         (half (asin (min 1 (/ chord 2 radius)))))
    (mapcar (lambda (step)
              (let* ((angle (* half (- (/ (* 2 step) +arc-chords+) 1)))
                     (ahead (+ (/ 1 2) (/ (* radius (sin angle)) chord)))
                     (aside (/ (* (if (field section 'hollow) radius (- radius)) (- (cos angle) (cos half))) chord)))
                (list (+ (first from) (* 2 (+ (* ahead across) (* aside along))))
                      (+ (second from) (- (* ahead along) (* aside across))))))
            (let ((steps nil)) (dotimes (i (1- +arc-chords+) (reverse steps)) (push (1+ i) steps))))))

(defun section-points (section mouth)
  (let* ((widens (= (field section 'slope) -1))
         (from (list (field section (if widens 'smallest 'largest)) (- (field section 'start) mouth)))
         (to (list (field section (if widens 'largest 'smallest)) (- (field section 'end) mouth))))
    (case (field section 'kind)
      (plane nil)
      ((torus sphere) (append (list from) (arc-points from to section) (list to)))
      (t (list from to)))))

;; Walls that a slope cuts off may overlap along the axis, but the profile never turns back.
(defun hole-profile (sections mouth closed)
  (let* ((points (mapcan (lambda (section) (section-points section mouth)) sections))
         (kept (list (list (first (first points)) 0))))
    (dolist (point (append points (and closed (list (list 0 (second (last-of points)))))) (reverse kept))
      (let* ((before (first kept))
             (next (list (first point) (max (second point) (second before)))))
        (unless (every #'same-length? next before)
          (when (and (rest kept)
                     (same-length? (first next) (first before))
                     (same-length? (first next) (first (second kept))))
            (pop kept))
          (push next kept))))))

;;; Double-D holes

(defun double-d? (outline)
  (insist (let ((round (first (rounds outline)))
                (flats (flats outline)))
            (and round flats (field outline 'enclosed) (field outline 'convex)
                 (null (rest (rounds outline)))
                 (zerop (field round 'tangents))
                 (case (length flats)
                   (1 (>= (field round 'sweep) +d-hole-sweep+))
                   (2 (and (>= (field round 'sweep) 180) (apply #'parallel? (field flats 'normal)))))))
          "It is not a round hole with one flat, or with two that face each other."))

(defun double-d-dimensions (shape axis)
  (let* ((faces (field shape 'faces))
         (round (first (rounds (field shape 'outline))))
         (mouth (mouth-level faces axis)))
    (record :position (at-level (field round 'centre) axis mouth)
            :axis axis
            :diameter (* 2 (field round 'radius))
            :depth (- (bottom-level faces axis) mouth)
            :profile (let ((size (* 2 (field round 'radius))))
                       (list (list size 0) (list size (- (bottom-level faces axis) mouth))))
            :across-flats (spread (extent faces (field (first (flats (field shape 'outline))) 'normal)))
            :owns faces
            :proof (lambda (own) (proven-cut (milled-volume faces axis) faces))
            :doubt 0)))
