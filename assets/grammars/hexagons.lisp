;;; The tests and dimensions for hexagons.

(defun turned-by (direction axis degrees)
  (let ((angle (* degrees (/ pi 180))))
    (v+ (v* direction (cos angle)) (v* (cross axis direction) (sin angle)))))

;; The pieces of the outermost wall that looks in a direction.
(defun outermost-side (walls direction)
  (let* ((facing (those (lambda (wall) (> (dot (face-normal wall) direction) +parallel-cosine+)) walls))
         (outer (item-with-most (lambda (wall) (top-level wall direction)) facing)))
    (those (lambda (wall) (same-surface? wall outer)) facing)))

;; Six of the walls, one of them `start`, if they stand at the same distance round one centre and none is cut short.
(defun hexagon-from (start walls axis)
  (let* ((ways (mapcar (lambda (step) (turned-by (face-normal start) axis (* 60 step))) '(0 1 2 3 4 5)))
         (sides (mapcar (lambda (way) (outermost-side walls way)) ways))
         (levels (and (every #'identity sides) (mapcar #'top-level sides ways)))
         (centre (and levels (v* (reduce #'v+ (mapcar #'v* ways levels)) (/ 1 3))))
         (apothem (and levels (/ (total levels) 6)))
         (side (and levels (/ (* 2 apothem) (sqrt 3)))))
    (and levels
         (plusp apothem)
         (every (lambda (way level) (same-length? (- level (dot centre way)) apothem)) ways levels)
         (every (lambda (pieces way)
                  (< (* +least-hexagon-side+ side) (spread (extent pieces (cross axis way))) (+ side +length-slack+)))
                sides ways)
         (record :faces (apply #'append sides) :centre centre :across-flats (* 2 apothem) :across-corners (* 2 side)))))

;; A slot across a screw's head joins the same band, so not all its walls need be the hexagon's.
(defun-cached hexagon-in (band)
  (let* ((axis (field band 'axis))
         (walls (and (<= 6 (length (staves band)) +most-hexagon-walls+)
                     (field band 'band 'outward)
                     (those (lambda (face) (and (flat-face? face) (runs-along? face axis))) (staves band)))))
    (and (>= (length walls) 6)
         (some (lambda (start) (hexagon-from start walls axis)) (subseq (sort walls #'> :key #'face-area) 0 3)))))

;; The scraps of shoulder that its flats end at, where they were milled on a shaft.
(defun hexagon-ends (band)
  (let* ((hexagon (hexagon-in band))
         (line (record :origin (field hexagon 'centre) :axis (field band 'axis))))
    (those (lambda (face)
             (and (across-axis? face (field band 'axis))
                  (< (outer-radius face line) (+ (/ (field hexagon 'across-corners) 2) +length-slack+))))
           (beside (field hexagon 'faces) 'inside))))

(defun hexagon-foot (band)
  (let ((feet (footings (field (hexagon-in band) 'faces) (field band 'axis))))
    (and (null (rest feet)) (null (hexagon-ends band)) (first feet))))

;; Its flats, and what no lathe makes of its rounded corners, its ends and its top.
(defun-cached hexagon-faces (band)
  (let* ((flats (field (hexagon-in band) 'faces))
         (corners (those (lambda (face)
                           (and (cylinder? face) (not (hollow? face)) (< (own-sweep face) +quarter-turn-at-least+)))
                         (intersection (staves band) (beside flats)))))
    (append flats
            (remove-if #'turned-face?
                       (append corners (hexagon-ends band)
                               (and (hexagon-foot band) (tops flats (hexagon-foot band))))))))

(defun hexagon-reading (band)
  (let* ((hexagon (hexagon-in band))
         (flats (field hexagon 'faces))
         (foot (hexagon-foot band))
         (axis (or foot (way-in flats (field band 'axis))))
         (breaks (those (lambda (face) (or (crown-chamfer? face) (and (chamfer? face) (not (runs-along? face axis)))))
                        (beside flats 'outside)))
         (levels (extent (append flats breaks) axis)))
    (record :position (at-level (field hexagon 'centre) axis (first levels))
            :axis axis
            :across-flats (field hexagon 'across-flats)
            :across-corners (field hexagon 'across-corners)
            :length (and (not foot) (spread levels))
            :height (and foot (spread levels))
            :owns (hexagon-faces band)
            ;; The cut that a boss stands in takes the material beside it, unless that is a lathe's.
            :proof (lambda (faces)
                     (or (and foot (not (turned-axis? (field hexagon 'centre)))) (all-round-proof flats axis)))
            :doubt +hexagon-doubt+)))

;;; Chamfers over corners

(defun-cached crown-chamfer? (face)
  (and (cone? face)
       (not (hollow? face))
       (let ((line (face-line face)))
         (and (some (lambda (next) (not (revolves-about? next line))) (beside face 'outside))
              (some (lambda (next) (across-axis? next (field line 'axis))) (beside face 'outside))
              (null (beside face 'inside))
              (or (ring-of face) (some #'ring-of (beside face)))
              (< (spread (radii-about face line)) (* +crown-share+ (outer-radius face line)))))))

(defun crown-chamfer-reading (cones)
  (let* ((section (first (sections cones (face-line (first cones)))))
         (half (/ (field section 'angle) 2)))
    (record :width (max (section-length section) (/ (- (field section 'largest) (field section 'smallest)) 2))
            :angle (min half (- 90 half))
            :proof #'corner-proof
            :doubt +crown-chamfer-doubt+)))
