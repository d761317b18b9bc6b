;;; The readings of patterns. Of two patterns with the same members, the one with less doubt stands.

(defun repeatable? (feature)
  (not (member (field feature 'sort) '(FLAT SLOPE CONTOUR OPEN-POCKET))))

;; Sizes count in hundredths. The odd offset keeps round sizes away from the place where rounding turns.
(defun likeness (feature)
  (cons (field feature 'sort)
        (mapcar (lambda (name)
                  (let ((size (field feature name)))
                    (and (numberp size) (round (* 100 (+ size +size-offset+))))))
                '(diameter outer-diameter counterbore-diameter countersink-diameter length width depth height))))

(defun-cached rows-and-grids (alike) (lattices (field alike 'features)))

(defun lattice-reading (lattice)
  (let ((members (field lattice 'members)))
    (record :members members
            :count (length members)
            :position (field (first members) 'position)
            :axis (field (first members) 'axis)
            :direction (unit (field lattice 'column-step))
            :columns (field lattice 'columns)
            :rows (field lattice 'rows)
            :pitch (magnitude (field lattice 'column-step))
            :row-pitch (magnitude (field lattice 'row-step))
            :doubt +lattice-doubt+)))

;; Four in a square are a bolt circle on a round part, and a grid on any other.
(defun circle-reading (circle)
  (let ((members (field circle 'members))
        (axis (field circle 'axis)))
    (record :members members
            :count (length members)
            :position (field circle 'centre)
            :axis (if (< (dot axis (field (first members) 'axis)) +reversed-cosine+) (negate axis) axis)
            :pitch-angle (field circle 'pitch)
            :pitch-circle (* 2 (field circle 'radius))
            :doubt (if (turned-axis? (field circle 'centre)) 0 +off-axis-circle-doubt+))))
