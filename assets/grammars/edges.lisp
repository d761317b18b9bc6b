;;; The tests for chamfers and fillets.

;; A strip across an outside corner removes that corner. One in an inside corner removes nothing.
(defun corner-proof (faces) (record :removes (joined-volumes (corner-volume faces) (turned-over faces))))

(defun across-blank-edge? (face)
  (= 2 (count-if (lambda (axis) (same-angle? 45 (abs (- 90 (angle-between axis (face-normal face))))))
                 (blank-axes))))

(defun blank-chamfer-reading (faces)
  (let ((side (find-if-not (lambda (axis) (perpendicular? axis (face-normal (first faces)))) (blank-axes))))
    (record :width (spread (extent faces side)) :angle 45 :doubt +blank-chamfer-doubt+ :yields t
            :proof (lambda (faces) (proven-cut (volume-over faces (negate (face-normal (first faces))) 'hull) faces)))))

;; A long, narrow face that meets just two others, each at a slant.
(defun twisted-strip? (face)
  (let ((edges (rim face 'outside)))
    (and (= 2 (length (beside face 'outside)))
         (every (lambda (angle) (< +least-strip-angle+ angle +most-strip-angle+)) (field edges 'angle))
         (< (* +strip-slenderness+ (face-area face)) (expt (total (field edges 'length)) 2)))))

(defun strip-reading (face)
  (let* ((edges (rim face 'outside))
         (angle (least (field edges 'angle)))
         (breadth (/ (* 2 (face-area face)) (total (field edges 'length)))))
    (record :width (/ breadth (* 2 (cos (* angle (/ pi 180))))) :angle angle
            :doubt +twisted-chamfer-doubt+ :yields t :proof #'corner-proof)))

;; A short round of half a turn is the outline of an eye or a lug. A long one rounds off the edge of a wall.
(defun slender? (cylinder)
  (> (spread (extent cylinder (field (face-line cylinder) 'axis))) (* +slender-round+ (face-radius cylinder))))

;; A face that a ball could have left, rolling between two others.
(defun-cached blend? (face)
  (and (< 0 (face-radius face) (* +largest-fillet+ (part-size)))
       (let ((tangents (length (rim face 'tangent))))
         (cond ((zerop tangents) nil)
               ((cylinder? face)
                (and (< (own-sweep face)
                        (cond ((= tangents 1) +one-sided-blend-sweep+)
                              ((slender? face) +half-turn-at-most+)
                              (t +short-blend-sweep+)))
                     (or (small-beside? face (beside face 'tangent))
                         (and (slender? face) (> tangents 1)))))
               (t (or (torus? face) (> tangents 1)))))))

;; Where blends meet, a freeform patch may fill the corner.
(defun corner-patch? (face)
  (and (subsort face 'FF)
       (>= (count-if (lambda (next) (> (face-radius next) 0)) (beside face 'tangent)) 2)))

(defun blend-goes-on? (face from edge)
  (if (> (face-radius face) 0)
      (and (blend? face)
           (eq (hollow? face) (hollow? from))
           (< (abs (- (face-radius face) (face-radius from))) (* +blend-radius-share+ (face-radius face))))
      (and (tangent-edge? edge) (> (face-radius from) 0) (corner-patch? face))))
