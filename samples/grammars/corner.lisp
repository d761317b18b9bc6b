;;; The geometry that corner.gg asks about. A vector is a list of three numbers.

(defconstant +tolerance+ 1e-6)

(defun dot (a b) (reduce #'+ (mapcar #'* a b)))

(defun cross (a b)
  (mapcar (lambda (i j) (- (* (nth i a) (nth j b)) (* (nth j a) (nth i b))))
          '(1 2 0)
          '(2 0 1)))

;; Points out of the material, and is as long as the rectangle's area.
(defun outward (face)
  (let ((normal (cross (RA-direction_vector1 face) (RA-direction_vector2 face))))
    (if (eq (RA-direction_of_material face) '+) normal (mapcar #'- normal))))

(defun rectangle-area (face)
  (let ((normal (outward face)))
    (sqrt (dot normal normal))))

(defun centre (face)
  (mapcar (lambda (start a b) (+ start (/ (+ a b) 2)))
          (RA-reference_point face) (RA-direction_vector1 face) (RA-direction_vector2 face)))

;; Across an outside edge, each face lies behind the other's plane.
(defun outside-edge-p (a b)
  (< (dot (outward a) (mapcar #'- (centre b) (centre a))) (- +tolerance+)))

(defun square-to-p (a b)
  (< (abs (dot (outward a) (outward b)))
     (* +tolerance+ (rectangle-area a) (rectangle-area b))))
