;;; The tests and dimensions for cuts in a shaft or a bore.

;; Two flat walls that face each other across a floor, seen through the blends at their feet.
(defun-cached wall-pairs (floor)
  (let* ((near (beside floor 'inside))
         (blends (and (<= 2 (length near) 4) (those (lambda (face) (or (cylinder? face) (inside-chamfer? face))) near)))
         (walls (and (<= 2 (length near) 4)
                     (those (lambda (face)
                              (and (flat-face? face) (perpendicular? (face-normal face) (face-normal floor))))
                            (union near (beside blends 'inside))))))
    (mapcan (lambda (wall)
              (let ((other (find-if (lambda (other) (facing? wall other)) (rest (member wall walls)))))
                (and other (list (list wall other)))))
            walls)))

;; The walls, and the cylinder or cone that passes the test and that both break out through.
(defun walls-and-host (floor test)
  (some (lambda (walls)
          (let ((host (find-if (lambda (face)
                                 (and (round-wall? face)
                                      (< (abs (- 90 (angle-between (field (face-line face) 'axis) (face-normal floor))))
                                         (if (cone? face) +steepest-keyed-taper+ +angle-slack+))
                                      (funcall test face walls)
                                      (member face (broken-through (second walls)) :test #'same-surface?)))
                               (broken-through (first walls)))))
            (and host (record :walls walls :host host :width (apply #'gap-between walls)))))
        (wall-pairs floor)))

(defun broken-through (wall)
  (append (beside wall 'outside) (beside (those #'edge-break? (beside wall)))))

;; All else that the floor's cut has left, as far as it lies between the two walls.
(defun between-its-walls (floor)
  (let* ((cut (or (keyed-round floor) (crossed-bar floor)))
         (wall (first (field cut 'walls))))
    (remove floor
            (reachable floor (lambda (border)
                               (let ((heights (heights-above (field border 'face) wall)))
                                 (and (inside-edge? border)
                                      (not (field border 'inner))
                                      (> (first heights) (- +length-slack+))
                                      (< (second heights) (+ (field cut 'width) +length-slack+)))))))))

(defun height-over-line (face line)
  (dot (face-normal face) (v- (field face 'reference_point) (field line 'origin))))

(defun whole-sweep (face) (sweep-about (surface-pieces face) (face-line face)))

;; How far below the crest of a round face a floor lies, half way along it.
(defun depth-below (host floor)
  (let* ((line (face-line host))
         (axis (field line 'axis))
         (centre (at-level (field line 'origin) axis (middle (extent floor axis))))
         (height (height-over-line floor (record :origin centre)))
         (radius (* (radius-beside host centre) (magnitude (cross axis (face-normal floor))))))
    (if (hollow? host) (- (- height) radius) (- radius height))))

;;; Keyways in a bore, and those that a disc cutter runs out of

(defun run-out? (face wall)
  (and (cylinder? face) (hollow? face) (parallel? (field (face-line face) 'axis) (face-normal wall))))

(defun-cached keyed-round (floor)
  (walls-and-host floor
                  (lambda (host walls)
                    (let ((line (face-line host)))
                      (and (perpendicular? (field line 'axis) (face-normal (first walls)))
                           (same-length? (height-over-line (first walls) line) (height-over-line (second walls) line))
                           (or (hollow? host)
                               (some (lambda (face) (run-out? face (first walls))) (beside floor 'tangent)))
                           (plusp (depth-below host floor))
                           (< (apply #'gap-between walls) (* +widest-keyway+ 2 (outer-radius host line)))
                           (> (whole-sweep host) +over-half-turn+))))))

(defun keyway-sort (floor parts along)
  (let ((ends (remove-if (lambda (face) (runs-along? face along)) parts)))
    (cond ((null ends) 'THROUGH-KEYWAY)
          ((some (lambda (end) (run-out? end (first (field (keyed-round floor) 'walls)))) ends) nil)
          ((and (null (rest ends)) (flat-face? (first ends))) 'SQUARE-END-KEYWAY)
          ((> (count-if #'cylinder? ends) 1) 'CLOSED-KEYWAY)
          ((some #'cylinder? ends) 'OPEN-KEYWAY))))

;; The depth counts from the cylinder's crest, which the cut has taken away.
(defun hosted-reading (floor parts cut along depth)
  (let* ((axis (negate (face-normal floor)))
         (box (envelope (cons floor parts) axis along)))
    (record :position (at-level (field box 'position) axis (- (top-level floor axis) depth))
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field cut 'width)
            :depth depth
            :corner-radius 0
            :floor-radius (blend-radius (those (lambda (face) (runs-along? face along)) parts))
            :owns (without-edge-breaks (cons floor parts))
            :proof (lambda (faces) (hosted-proof faces (field cut 'host) axis along (- (top-level floor axis) depth)))
            :doubt +hosted-cut-doubt+)))

(defun round-keyway-reading (floor parts)
  (let ((cut (keyed-round floor)))
    (hosted-reading floor parts cut
                    (unit (cross (face-normal floor) (face-normal (first (field cut 'walls)))))
                    (depth-below (field cut 'host) floor))))

;;; Slots across a bar

(defun-cached crossed-bar (floor)
  (and (some #'cylinder? (beside floor 'outside))
       (walls-and-host floor
                       (lambda (bar walls)
                         (and (cylinder? bar)
                              (not (hollow? bar))
                              (parallel? (field (face-line bar) 'axis) (face-normal (first walls)))
                              (> (whole-sweep bar) +over-half-turn+))))))

;; A spanner's flats come in pairs, so the walls of one have their like on the far side.
(defun has-twin? (floor line)
  (some (lambda (face)
          (and (flat-face? face)
               (opposed? face floor)
               (same-length? (height-over-line face line) (height-over-line floor line))
               (every #'same-length? (extent face (field line 'axis)) (extent floor (field line 'axis)))))
        (beside (beside floor 'outside))))

(defun cross-slot-reading (floor parts)
  (let* ((cut (crossed-bar floor))
         (line (face-line (field cut 'host)))
         (along (cross (face-normal floor) (field line 'axis)))
         (depth (depth-below (field cut 'host) floor))
         (width (field cut 'width)))
    (and (every (lambda (face) (runs-along? face along)) parts)
         (notany (lambda (face) (and (flat-face? face) (facing? face floor))) parts)
         (or (<= width (* +narrow-cross-slot+ depth))
             (and (< width (* +widest-cross-slot+ (spread (extent floor along)))) (not (has-twin? floor line))))
         (hosted-reading floor parts cut along depth))))

;;; Woodruff keyseats

(defun disc-cut? (arc)
  (let ((cheeks (beside arc 'inside)))
    (and (hollow? arc)
         (= 2 (length cheeks))
         (every (lambda (cheek) (across-axis? cheek (field (face-line arc) 'axis))) cheeks)
         (apply #'facing? cheeks)
         (< (apply #'gap-between cheeks) (face-radius arc))
         (< (own-sweep arc) +over-half-turn+)
         (null (beside (cons arc cheeks) 'inside)))))

;; The radius of a cylinder or a cone at the level of a point.
(defun radius-beside (face point)
  (if (cylinder? face)
      (face-radius face)
      (let ((line (face-line face)))
        (* (dot (v- point (field line 'origin)) (field line 'axis))
           (tan (* (field (first (sections face line)) 'angle) (/ pi 360)))))))

;; The cutter goes in toward the axis of a shaft, or square to a flat face.
(defun woodruff-reading (arc cheeks)
  (let* ((spindle (field (face-line arc) 'axis))
         (centre (at-level (field (face-line arc) 'origin) spindle (middle (extent arc spindle))))
         (host (item-with-most #'face-area (beside arc 'outside)))
         (line (and (island-wall? host) (face-line host)))
         (inward (and line (unit (cross spindle (field line 'axis)))))
         (axis (cond ((flat-face? host) (negate (face-normal host)))
                     ((not (and line (perpendicular? spindle (field line 'axis)))) nil)
                     ((> (dot inward (v- (field line 'origin) centre)) 0) inward)
                     (t (negate inward))))
         (top (and axis
                   (if line (- (dot (field line 'origin) axis) (radius-beside host centre)) (top-level host axis)))))
    (and axis
         (record :position (at-level centre axis top)
                 :axis axis
                 :length-direction (unit (cross spindle axis))
                 :length (spread (extent cheeks (unit (cross spindle axis))))
                 :width (apply #'gap-between cheeks)
                 :depth (- (+ (dot centre axis) (face-radius arc)) top)
                 :diameter (* 2 (face-radius arc))
                 :proof (lambda (faces) (undercut-proof faces spindle))
                 :doubt +hosted-cut-doubt+))))

;;; Seats in a rim

;; Its one hollow round. Any others only break the edges where that meets the rim.
(defun-cached seat-round (recess)
  (let* ((outline (field recess 'outline))
         (hollows (those (lambda (round) (field round 'hollow)) (rounds outline))))
    (and hollows
         (null (rest hollows))
         (null (flats outline))
         (zerop (field outline 'curves))
         (< +seat-sweep+ (field (first hollows) 'sweep) +whole-turn+)
         (every (lambda (round) (<= (field round 'radius) (field (first hollows) 'radius))) (rounds outline))
         (some (lambda (rim)
                 (and (island-wall? rim)
                      (parallel? (field (face-line rim) 'axis) (field recess 'axis))
                      (> (whole-sweep rim) +over-half-turn+)))
               (beside (field recess 'floor) 'outside))
         (first hollows))))

(defun seat-reading (recess)
  (let* ((axis (field recess 'axis))
         (mouth (mouth-level (field recess 'sides) axis)))
    (record :position (at-level (field (seat-round recess) 'centre) axis mouth)
            :axis axis
            :diameter (* 2 (field (seat-round recess) 'radius))
            :depth (- (top-level (field recess 'floor) axis) mouth)
            :floor-radius (blend-radius (field recess 'blends))
            :owns (field recess 'faces)
            :proof (lambda (faces) (and (open-to-tool? faces axis) (sunk-proof faces axis mouth)))
            :doubt +seat-doubt+)))
