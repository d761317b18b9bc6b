;;; The tests for chamfers and fillets.

(defun across-blank-edge? (face)
  (let ((slopes (mapcar (lambda (axis) (angle-between axis (face-normal face))) (blank-axes))))
    (= 2 (count-if (lambda (angle) (or (same-angle? angle 45) (same-angle? angle 135))) slopes))))

(defun blank-chamfer-reading (faces)
  (let* ((normal (face-normal (first faces)))
         (side (find-if-not (lambda (axis) (perpendicular? axis normal)) (blank-axes))))
    (record :width (spread (extent faces side)) :angle 45 :doubt 0.38)))

(defun twisted-strip? (face)
  (let ((edges (remove-if-not #'sharp-outside? (borders face))))
    (and (= 2 (length (remove-duplicates (mapcar #'across edges))))
         (every (lambda (edge) (< 10 (field edge 'angle) 80)) edges)
         (< (* 30 (face-area face)) (expt (total-length edges) 2)))))

(defun strip-reading (face)
  (let* ((edges (remove-if-not #'sharp-outside? (borders face)))
         (angle (least (each-field edges 'angle)))
         (breadth (/ (* 2 (face-area face)) (total-length edges))))
    (record :width (/ breadth (* 2 (cos (* angle (/ pi 180))))) :angle angle :doubt 0.45 :yields t)))

;; A face that a ball could have left, rolling between two others.
(defun-cached blend? (face)
  (and (> (face-radius face) 0)
       (let ((tangents (count-if #'tangent-edge? (borders face))))
         (if (cylinder? face)
             (and (< (own-sweep face) 181)
                  (or (>= tangents 2) (and (= tangents 1) (< (own-sweep face) 100))))
             (>= tangents (if (subsort face 'RST) 1 2))))))

(defun corner-patch? (face)
  (and (not (flat-face? face))
       (not (cylinder? face))
       (not (cone? face))
       (>= (count-if (lambda (border) (and (tangent-edge? border) (> (face-radius (across border)) 0))) (borders face)) 2)))

(defun blend-goes-on? (face from edge)
  (if (> (face-radius face) 0)
      (and (blend? face)
           (eq (hollow? face) (hollow? from))
           (< (abs (- (face-radius face) (face-radius from))) (* 0.02 (face-radius face))))
      (and (tangent-edge? edge) (> (face-radius from) 0) (corner-patch? face))))
